/** Findings on one screen, or as a web page. */
package org.pathlens.cli.report;
