/** Context-free reachability: the answers of a query with recursive rules. */
package org.pathlens.graph.contextfree;
