package org.pathlens.bench.workload;

import java.util.List;
import java.util.Random;
import org.pathlens.automata.Query;
import org.pathlens.graph.Graph;

/**
 * A family whose minimal rewriting has 2^(n+1) states: the query asks for a sequence of blocks in which the one that is
 * followed by just n more starts with {@code a}, and the two views are the two kinds of block.
 *
 * @param n how many blocks follow
 */
public record Countdown(int n) {
    private static final String VIEWS = "x = a/c*\ny = b/c*\n";
    private static final int CHAIN = 200;

    /** Returns the problem. Its rewriting is exact. */
    public Workload exact() {
        return new Workload("exact", query("(a/c*)", "(b/c*)"), VIEWS);
    }

    /** Returns the problem with words in the query that the same rewriting misses. */
    public Workload inexact() {
        return new Workload("inexact", query("(a/c*)", "(b/c*)") + "|a/b/d", VIEWS);
    }

    /** Returns the rewriting as an expression, which is short. */
    public Query rewriting() {
        return Query.parse(query("x", "y"));
    }

    /**
     * Returns chains of 200 objects, in which one tuple in 50 has a twin of the other view. Its walks spell few of all
     * words, which is what lazy answering needs: where they spell all, it makes all states too.
     */
    public static Graph extension(int objects, long seed) {
        Random random = new Random(seed);
        Graph.Builder graph = Graph.builder();
        for (int object = 1; object < objects; object++) {
            if (object % CHAIN != 0) {
                List<String> views =
                        random.nextInt(50) == 0 ? List.of("x", "y") : List.of(random.nextBoolean() ? "x" : "y");
                for (String view : views) {
                    graph.addEdge(Graphs.object(object - 1), view, Graphs.object(object));
                }
            }
        }
        return graph.build();
    }

    private String query(String marked, String other) {
        return "(%1$s|%2$s)*/%1$s/(%1$s|%2$s){%3$d}".formatted(marked, other, n);
    }
}
