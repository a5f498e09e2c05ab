/** Compares the sets of answers from the rewriting to the query, on one database. */
package org.pathlens.losslessness.chain;
