/**
 * A {@link org.pathlens.graph.Graph} is a database or a view extension; an {@link org.pathlens.graph.Evaluation} finds
 * a query's {@link org.pathlens.graph.Answers} on it.
 */
package org.pathlens.graph;
