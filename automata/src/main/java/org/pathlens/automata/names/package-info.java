/** How labels and nodes are written: tokens, prefixes, IRIs and literals. */
package org.pathlens.automata.names;
