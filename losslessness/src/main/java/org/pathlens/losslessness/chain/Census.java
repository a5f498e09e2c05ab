package org.pathlens.losslessness.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;

/**
 * A set of pairs that is too large to keep, as a count and a checksum of each source's targets. Taking it reads the set once.
 * Comparing two reads them again only from sources at which they differ.
 */
public final class Census {
    private final List<String> nodes;
    private final Function<Endpoints, Answers> pairs;
    private final int[] counts;
    private final long[] checksums;

    /** The function gives the set's pairs with some endpoints, which are nodes of the graph. */
    public Census(Graph graph, Function<Endpoints, Answers> pairs) {
        this.nodes = graph.nodes();
        this.pairs = pairs;
        counts = new int[nodes.size()];
        checksums = new long[nodes.size()];
        answers().forEach((source, target) -> {
            int node = graph.node(source);
            counts[node]++;
            // Targets come in order, so equal sets give equal sums.
            checksums[node] = (checksums[node] + graph.node(target)) * 0x9E3779B97F4A7C15L;
        });
    }

    public Answers answers() {
        return pairs.apply(Endpoints.any());
    }

    public long count() {
        return Arrays.stream(counts).asLongStream().sum();
    }

    /**
     * The first pairs that a subset lacks. That it is a subset is checked at their sources by its pairs, and at the others by
     * the counts and checksums.
     */
    public List<Pair> beyond(Census subset, int maxPairs) {
        List<Pair> beyond = new ArrayList<>();
        for (int node = 0; node < counts.length; node++) {
            if (counts[node] <= subset.counts[node]) {
                requireChain(counts[node] == subset.counts[node] && checksums[node] == subset.checksums[node], node);
            } else if (beyond.size() < maxPairs) {
                Set<Pair> larger = from(node);
                Set<Pair> smaller = subset.from(node);
                requireChain(larger.containsAll(smaller), node);
                larger.stream()
                        .filter(pair -> !smaller.contains(pair))
                        .limit(maxPairs - beyond.size())
                        .forEach(beyond::add);
            }
        }
        return List.copyOf(beyond);
    }

    private Set<Pair> from(int source) {
        return pairs.apply(Endpoints.any().from(nodes.get(source))).toSet();
    }

    private void requireChain(boolean holds, int source) {
        if (!holds) {
            throw new IllegalStateException(
                    "a set of the chain lacks a pair from " + nodes.get(source) + " that a smaller one has");
        }
    }
}
