package org.pathlens.bench.workload;

import java.util.Random;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

/**
 * Two airlines among real routes, in the roles of {@link Airlines}: the departure board lists all their flights, and each timetable
 * half of its own.
 *
 * @param first the label of one airline's routes
 * @param second the label of the other's
 */
public record AirlinePair(String first, String second) {
    /** Returns the tuples of the three feeds. */
    public Graph feeds(Graph routes, long seed) {
        Random random = new Random(seed);
        Graph.Builder feeds = Graph.builder();
        for (Edge route : routes.edges()) {
            if (route.label().equals(first) || route.label().equals(second)) {
                feeds.addEdge(route.source(), "either", route.target());
                if (random.nextBoolean()) {
                    feeds.addEdge(route.source(), route.label().equals(first) ? "first" : "second", route.target());
                }
            }
        }
        return feeds.build();
    }
}
