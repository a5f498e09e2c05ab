package org.pathlens.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.Query;

/** Sources that reach little are searched alone and the others together. Their answers must still merge in order. */
class SparseGraphTest {
    @ParameterizedTest
    @ValueSource(ints = {1000, 1900, 2100})
    void listsSmallAndLargeReachesInOrder(int edges) {
        Random random = new Random(edges);
        Graph.Builder builder = Graph.builder();
        for (int i = 0; i < edges; i++) {
            builder.addEdge("n" + random.nextInt(2000), "a", "n" + random.nextInt(2000));
        }
        // Only a graph with many nodes is searched in this way.
        IntStream.range(0, 1 << 16).forEach(node -> builder.addNode("m" + node));
        Graph graph = builder.build();
        List<Pair> expected = new ArrayList<>();
        for (int source = 0; source < graph.nodeCount(); source++) {
            String name = graph.nodes().get(source);
            reach(graph.outgoing(), source).stream()
                    .forEach(target -> expected.add(new Pair(name, graph.nodes().get(target))));
        }
        Answers answers = Evaluation.of(Query.parse("a|a/a+")).on(graph);
        List<Pair> listed = new ArrayList<>();
        answers.forEach((source, target) -> listed.add(new Pair(source, target)));
        assertEquals(expected, listed);
        assertEquals(expected.size(), answers.count());
    }

    private static BitSet reach(Adjacency edges, int source) {
        BitSet reached = new BitSet();
        Queue<Integer> open = new ArrayDeque<>(List.of(source));
        while (!open.isEmpty()) {
            int node = open.remove();
            for (int edge = edges.first(node); edge < edges.first(node + 1); edge++) {
                if (!reached.get(edges.neighbour(edge))) {
                    reached.set(edges.neighbour(edge));
                    open.add(edges.neighbour(edge));
                }
            }
        }
        return reached;
    }
}
