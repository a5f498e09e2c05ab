/** The process: its streams, its files, its messages and how it ends. */
package org.pathlens.cli.system;
