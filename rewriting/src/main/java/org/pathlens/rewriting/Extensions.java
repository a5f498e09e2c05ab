package org.pathlens.rewriting;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathlens.automata.InputException;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

/**
 * Makes extensions from part of a {@linkplain ViewSet#materialise full one}. A view that is complete or exact keeps all
 * its tuples, so every database that fits the given extension fits the part. All objects stay, under the same numbers.
 */
public final class Extensions {
    private Extensions() {}

    /**
     * Returns the extension in which sound views have only the tuples that pass a test.
     *
     * @throws InputException if a label of the extension is no view's name
     */
    public static Graph part(ViewSet views, Graph full, Predicate<Edge> kept) {
        List<Edge> tuples = full.edges();
        IntPredicate optional = optional(views, full, tuples);
        return keeping(full, tuples, tuple -> !optional.test(tuple) || kept.test(tuples.get(tuple)));
    }

    /**
     * Returns the extension with a random share of the sound views' tuples. With one seed, a larger share keeps all that a
     * smaller one does.
     *
     * @param keptShare from 0 to 1; the number of tuples is rounded to the nearest
     * @throws InputException if it is outside that range, or a label of the extension is no view's name
     */
    public static Graph sample(ViewSet views, Graph full, double keptShare, long seed) {
        if (!(keptShare >= 0 && keptShare <= 1)) {
            throw new InputException("the share of tuples must be from 0 to 1, not " + keptShare);
        }
        List<Edge> tuples = full.edges();
        int[] order = IntStream.range(0, tuples.size())
                .filter(optional(views, full, tuples))
                .toArray();
        Random random = new Random(seed);
        BitSet dropped = new BitSet();
        for (int left = order.length; left > Math.round(keptShare * order.length); left--) {
            int drawn = random.nextInt(left);
            dropped.set(order[drawn]);
            order[drawn] = order[left - 1];
        }
        return keeping(full, tuples, tuple -> !dropped.get(tuple));
    }

    /** Tells which tuples may go. */
    private static IntPredicate optional(ViewSet views, Graph full, List<Edge> tuples) {
        Set<String> whole = views.subset(full.labels()).views().stream()
                .filter(View::isComplete)
                .map(View::name)
                .collect(Collectors.toSet());
        return tuple -> !whole.contains(tuples.get(tuple).label());
    }

    private static Graph keeping(Graph full, List<Edge> tuples, IntPredicate kept) {
        Graph.Builder part = Graph.builder();
        full.nodes().forEach(part::addNode);
        IntStream.range(0, tuples.size())
                .filter(kept)
                .mapToObj(tuples::get)
                .forEach(tuple -> part.addEdge(tuple.source(), tuple.label(), tuple.target()));
        return part.build();
    }
}
