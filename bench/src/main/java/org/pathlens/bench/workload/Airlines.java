package org.pathlens.bench.workload;

import org.pathlens.graph.Graph;
import org.pathlens.testkit.Flights;

/** The graphs and the queries of the testkit's {@link Flights}, which says what the numbers mean. */
public record Airlines(int airports, int routes, int region, long seed) {
    public static final Workload TWO_LEGS = new Workload("two legs", "AA/AA|US/US", Flights.VIEWS);
    public static final Workload ANY_LEGS = new Workload("any legs", "AA+|US+", Flights.VIEWS);

    /** Returns the flights themselves. */
    public Graph database() {
        Graph.Builder graph = Graph.builder();
        flights().forEachFlight(Graphs.naming(graph::addEdge));
        return graph.build();
    }

    /** Returns what the feeds tell of them. */
    public Graph extension() {
        Graph.Builder graph = Graph.builder();
        forEachTuple(graph::addEdge);
        return graph.build();
    }

    /** Hands over the extension's tuples without holding them. */
    public void forEachTuple(Graphs.EdgeSink tuples) {
        flights().forEachTuple(Graphs.naming(tuples));
    }

    private Flights flights() {
        return new Flights(airports, routes, region, seed);
    }
}
