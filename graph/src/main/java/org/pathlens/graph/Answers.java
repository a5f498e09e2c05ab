package org.pathlens.graph;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.pathlens.automata.LimitException;

/**
 * A set of pairs that is computed as it is read, so that it need not fit in memory. Each call does the work again, and
 * may end with a {@link LimitException}. Pairs come in the order of the graph's nodes, by source and then by target.
 * One thread at a time may read it.
 */
public interface Answers {
    /** Returns the number of pairs, without listing them. */
    long count();

    /** Hands over each pair's source and target, on the calling thread. */
    void forEach(BiConsumer<String, String> action);

    /** Returns the pairs as a set that keeps their order. */
    default Set<Pair> toSet() {
        Set<Pair> pairs = new LinkedHashSet<>();
        forEach((source, target) -> pairs.add(new Pair(source, target)));
        return pairs;
    }
}
