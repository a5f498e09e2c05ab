/** The tables of commands and options, and a request as read from arguments or from a line of JSON. */
package org.pathlens.cli.request;
