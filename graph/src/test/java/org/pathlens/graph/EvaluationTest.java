package org.pathlens.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

class EvaluationTest {
    private static final List<String> LABELS = List.of("a", "b", "c");

    @Provide
    Arbitrary<Regex> queries() {
        return Generators.regexes(LABELS, true, 4);
    }

    @Provide
    Arbitrary<Database> databases() {
        return Generators.databases(List.of("a", "b", "c", "d"), 9, 30);
    }

    private static Graph graph(Database database) {
        Graph.Builder builder = Graph.builder();
        IntStream.range(0, database.size()).forEach(node -> builder.addNode("" + node));
        database.arcs().forEach(arc -> builder.addEdge("" + arc.source(), arc.label(), "" + arc.target()));
        return builder.build();
    }

    @Property
    void agreesWithRelationalAlgebra(@ForAll("queries") Regex query, @ForAll("databases") Database database) {
        List<Pair> expected = new ArrayList<>();
        long[] relation = query.on(database);
        for (int source = 0; source < database.size(); source++) {
            for (long targets = relation[source]; targets != 0; targets &= targets - 1) {
                expected.add(new Pair("" + source, "" + Long.numberOfTrailingZeros(targets)));
            }
        }
        Evaluation evaluation = Evaluation.of(Query.parse(query.toString()));
        for (Endpoints endpoints : List.of(
                Endpoints.any(),
                Endpoints.any().from("1"),
                Endpoints.any().to("2"),
                Endpoints.of(new Pair("1", "2")))) {
            List<Pair> wanted = expected.stream()
                    .filter(pair -> endpoints.source().orElse(pair.source()).equals(pair.source()))
                    .filter(pair -> endpoints.target().orElse(pair.target()).equals(pair.target()))
                    .toList();
            Answers answers = evaluation.on(graph(database), endpoints);
            assertEquals(wanted, List.copyOf(answers.toSet()));
            assertEquals(wanted.size(), answers.count());
        }
    }

    @Test
    void aLongPathNeedsNoDeepRecursionAndIsCountedByBothThreads() {
        Graph path = Graph.linear(Word.of(Collections.nCopies(20_000, "a").toArray(String[]::new)));
        for (int threads = 1; threads <= 2; threads++) {
            Evaluation evaluation =
                    Evaluation.of(Query.parse("a+"), Budget.standard().withThreads(threads));
            assertEquals(20_000L * 20_001 / 2, evaluation.on(path).count());
        }
    }

    @Test
    void aWildcardGoesThroughManyLabels() {
        Graph.Builder star = Graph.builder();
        IntStream.range(0, 100).forEach(i -> star.addEdge("hub", "l" + i, "n" + i));
        assertEquals(
                99 * 100, Evaluation.of(Query.parse("!^l7/_")).on(star.build()).count());
    }

    @Test
    void anAbsentNodeMatchesItselfByTheEmptyWord() {
        Graph graph = Graph.of(List.of(new Edge("x", "a", "y")));
        Evaluation star = Evaluation.of(Query.parse("a*"));
        assertEquals(
                Set.of(new Pair("z", "z")),
                star.on(graph, Endpoints.any().to("z")).toSet());
        assertEquals(0, star.on(graph, Endpoints.of(new Pair("x", "z"))).count());
        assertEquals(
                0,
                Evaluation.of(Query.parse("a+"))
                        .on(graph, Endpoints.any().from("z"))
                        .count());
    }

    @Test
    void aLabelOutsideAClosedAlphabetIsAnError() {
        Evaluation evaluation =
                Evaluation.of(Query.parse("_", Declarations.none().withLabels(List.of("a"))));
        Graph graph = Graph.of(List.of(new Edge("x", "b", "y")));
        assertTrue(assertThrows(InputException.class, () -> evaluation.on(graph))
                .getMessage()
                .contains("label b"));
    }

    @Test
    void aGraphDoesNotChangeWithItsBuilder() {
        Graph.Builder builder = Graph.builder().addEdge("x", "a", "y").addEdge("x", "a", "y");
        Graph graph = builder.build();
        builder.addEdge("y", "b", "z");
        assertEquals(List.of(new Edge("x", "a", "y")), graph.edges());
        assertEquals(List.of("x", "y"), graph.nodes());
        assertEquals(2, builder.build().edgeCount());
    }
}
