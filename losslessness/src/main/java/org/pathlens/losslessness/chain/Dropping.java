package org.pathlens.losslessness.chain;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

/** Drops the tuples that come first in a seeded shuffle. */
public final class Dropping {
    private Dropping() {}

    public static Graph of(Graph extension, int count, long seed, Budget budget) {
        List<Edge> tuples = extension.edges();
        int[] order = IntStream.range(0, tuples.size()).toArray();
        Random random = new Random(seed);
        BitSet dropped = new BitSet();
        for (int i = 0; i < count; i++) {
            int drawn = i + random.nextInt(order.length - i);
            dropped.set(order[drawn]);
            order[drawn] = order[i];
        }
        budget.check("dropping tuples");
        Graph.Builder rest = Graph.builder();
        extension.nodes().forEach(rest::addNode);
        IntStream.range(0, tuples.size())
                .filter(i -> !dropped.get(i))
                .mapToObj(tuples::get)
                .forEach(tuple -> rest.addEdge(tuple.source(), tuple.label(), tuple.target()));
        return rest.build();
    }
}
