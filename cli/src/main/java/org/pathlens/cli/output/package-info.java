/** Results as text, tables and JSON. */
package org.pathlens.cli.output;
