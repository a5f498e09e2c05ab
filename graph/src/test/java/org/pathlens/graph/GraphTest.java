package org.pathlens.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;

class GraphTest {
    private static boolean isWanted(String label) {
        return label.length() % 2 == 0;
    }

    @Provide
    Arbitrary<List<Edge>> edges() {
        Arbitrary<String> names = Arbitraries.of(
                "",
                "\0",
                "a",
                "?",
                "\uD800",
                "\uD801",
                "\uD800\uDC00",
                "\uDC00\uD800\uFFFD",
                "12345678",
                "123456789",
                "é".repeat(200));
        return Combinators.combine(names, names, names).as(Edge::new).list().ofMaxSize(12);
    }

    @Property(tries = 200)
    void keepsEveryNameAndEachEdgeOnce(@ForAll("edges") List<Edge> edges) {
        assertHolds(edges, Graph.of(edges));
    }

    @Test
    void sortsALargeGraphWithHubsAndRepeats() {
        Random random = new Random(1);
        List<Edge> edges = IntStream.range(0, 40_000)
                .mapToObj(i -> new Edge(
                        "n" + random.nextInt(i % 2 == 0 ? 5 : 40_000),
                        "p" + random.nextInt(3),
                        "a long name " + random.nextInt(i % 3 == 0 ? 5 : 40_000)))
                .toList();
        assertHolds(edges, add(edges, Graph.builder()).build(Budget.standard()));
    }

    @Property(tries = 200)
    void isEqualJustIfNodesAndEdgesAre(@ForAll("edges") List<Edge> edges, @ForAll Random random) {
        List<Edge> shuffled = new ArrayList<>(edges);
        Collections.shuffle(shuffled, random);
        assertEquals(Graph.of(edges), Graph.of(shuffled));
        assertEquals(Graph.of(edges).hashCode(), Graph.of(shuffled).hashCode());
        assertNotEquals(
                Graph.of(edges), add(edges, Graph.builder()).addNode("new").build());
        if (!edges.isEmpty()) {
            Edge first = shuffled.get(0);
            shuffled.set(0, new Edge(first.target(), first.label(), first.source()));
            assertEquals(
                    Set.copyOf(edges).equals(Set.copyOf(shuffled)),
                    Graph.of(edges).equals(Graph.of(shuffled)));
        }
    }

    @Property(tries = 200)
    void filtersByLabelBeforeOrAfterBuilding(@ForAll("edges") List<Edge> edges) {
        Graph whole = Graph.of(edges);
        List<Edge> wanted =
                whole.edges().stream().filter(edge -> isWanted(edge.label())).toList();
        for (Graph part : List.of(
                whole.filterLabels(GraphTest::isWanted),
                add(edges, Graph.builder().onlyLabels(GraphTest::isWanted)).build())) {
            assertEquals(wanted, part.edges());
            assertEquals(whole.nodes(), part.nodes());
            assertEquals(whole.labels().stream().filter(GraphTest::isWanted).toList(), part.labels());
        }
        assertEquals(
                Graph.of(wanted),
                add(edges, Graph.builder().onlyLabelsAndTheirNodes(GraphTest::isWanted))
                        .build());
    }

    @Test
    void staysAsItWasWhileItsBuilderGoesOn() {
        Graph.Builder builder = Graph.builder().addEdge("the first node", "a", "y");
        Graph first = builder.build();
        Graph second = builder.addEdge("the second node", "b", "y").build();
        assertEquals(List.of(new Edge("the first node", "a", "y")), first.edges());
        assertEquals(-1, first.node("the second node"));
        assertEquals(List.of("the first node", "y", "the second node"), second.nodes());
        assertThrows(IllegalStateException.class, () -> builder.onlyLabels(GraphTest::isWanted));
        assertThrows(LimitException.class, () -> builder.build(Budget.standard().withCancellation(() -> true)));
    }

    private static Graph.Builder add(List<Edge> edges, Graph.Builder builder) {
        edges.forEach(edge -> builder.addEdge(edge.source(), edge.label(), edge.target()));
        return builder;
    }

    private static void assertHolds(List<Edge> edges, Graph graph) {
        assertEquals(
                edges.stream()
                        .flatMap(edge -> Stream.of(edge.source(), edge.target()))
                        .distinct()
                        .toList(),
                graph.nodes());
        assertEquals(sorted(edges.stream(), graph), graph.edges());
        List<Edge> backwards = new ArrayList<>();
        Adjacency incoming = graph.incoming();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int edge = incoming.first(node); edge < incoming.first(node + 1); edge++) {
                backwards.add(new Edge(
                        graph.nodes().get(node),
                        graph.labels().get(incoming.label(edge)),
                        graph.nodes().get(incoming.neighbour(edge))));
            }
        }
        assertEquals(
                sorted(edges.stream().map(edge -> new Edge(edge.target(), edge.label(), edge.source())), graph),
                backwards);
    }

    private static List<Edge> sorted(Stream<Edge> edges, Graph graph) {
        return edges.distinct()
                .sorted(Comparator.<Edge>comparingInt(edge -> graph.node(edge.source()))
                        .thenComparingInt(edge -> graph.label(edge.label()))
                        .thenComparingInt(edge -> graph.node(edge.target())))
                .toList();
    }
}
