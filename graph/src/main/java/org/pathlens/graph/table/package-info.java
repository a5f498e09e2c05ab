/** How the text of a table becomes edges: its dialect, its header and the meaning of its cells. */
package org.pathlens.graph.table;
