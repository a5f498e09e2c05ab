package org.pathlens.bench.workload;

import java.util.Random;
import org.pathlens.graph.Graph;

/**
 * Flights of two airlines, known from three feeds: a timetable of each, and a departure board that does not say whose a
 * flight is. Where both timetables list a flight and the board lists the next, a pair is certain that no rewriting finds.
 *
 * @param airports the number of objects
 * @param routes how many routes leave each of them
 * @param region the number of airports among which a route stays
 * @param seed the same seed gives the same flights
 */
public record Airlines(int airports, int routes, int region, long seed) {
    private static final String VIEWS = "first = AA\nsecond = US\neither = AA|US\n";

    public static final Workload TWO_LEGS = new Workload("two legs", "AA/AA|US/US", VIEWS);
    public static final Workload ANY_LEGS = new Workload("any legs", "AA+|US+", VIEWS);

    /** Returns the flights themselves. */
    public Graph database() {
        Graph.Builder graph = Graph.builder();
        generate(graph::addEdge, (source, view, target) -> {});
        return graph.build();
    }

    /** Returns what the feeds tell of them. */
    public Graph extension() {
        Graph.Builder graph = Graph.builder();
        forEachTuple(graph::addEdge);
        return graph.build();
    }

    /** Hands over the extension's tuples without holding them. They are distinct, and at least one for each route. */
    public void forEachTuple(Graphs.EdgeSink tuples) {
        generate((source, label, target) -> {}, tuples);
    }

    private void generate(Graphs.EdgeSink flights, Graphs.EdgeSink tuples) {
        Random random = new Random(seed);
        for (int airport = 0; airport < airports; airport++) {
            String from = Graphs.object(airport);
            int first = airport - airport % region;
            int size = Math.min(region, airports - first);
            for (int target : random.ints(0, size)
                    .distinct()
                    .limit(Math.min(routes, size))
                    .toArray()) {
                String to = Graphs.object(first + target);
                // Two routes in five are one airline's, two the other's, and one is shared.
                int operators = random.nextInt(5);
                boolean inTimetables = random.nextInt(3) > 0;
                if (operators <= 2) {
                    flights.edge(from, "AA", to);
                    if (inTimetables) {
                        tuples.edge(from, "first", to);
                    }
                }
                if (operators >= 2) {
                    flights.edge(from, "US", to);
                    if (inTimetables) {
                        tuples.edge(from, "second", to);
                    }
                }
                if (!inTimetables) {
                    tuples.edge(from, "either", to);
                }
            }
        }
    }
}
