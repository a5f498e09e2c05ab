/** One class for each command. They call the libraries and hold no algorithms. */
package org.pathlens.cli.command;
