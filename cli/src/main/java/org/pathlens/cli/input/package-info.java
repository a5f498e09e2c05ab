/** The query, views and graph that a request names, read when a command asks for them. */
package org.pathlens.cli.input;
