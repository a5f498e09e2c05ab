/** How a graph is stored, and how the lines of a file get there without an object for each name. */
package org.pathlens.graph.store;
