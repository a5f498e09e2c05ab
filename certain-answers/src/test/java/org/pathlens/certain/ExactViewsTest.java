package org.pathlens.certain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.ViewSet;

/** Exact views and closed domains on more objects than a variable for each pair allows; known databases; and bounds. */
class ExactViewsTest {
    private static final int NODES = 2_000;
    private static final ViewSet CLOSURE = ViewSet.parse("exact above = (a|b)+");

    /** Each node has an edge to its parent: a from a leaf, and b from any other. */
    private static final Graph TREE = Graph.of(IntStream.range(1, NODES)
            .mapToObj(node -> new Edge("" + node, 4 * node + 1 < NODES ? "b" : "a", "" + (node - 1) / 4))
            .toList());

    private static ViewSet views(String definitions) {
        return ViewSet.parse(definitions.replace(';', '\n'));
    }

    private static Set<Pair> onTree(String query) {
        return Evaluation.of(Query.parse(query)).on(TREE).toSet();
    }

    @ParameterizedTest
    @CsvSource({
        "exact v = b, b+, OPEN",
        "exact v = b+, b, OPEN",
        "exact v = b+, b/b, CLOSED",
        "exact v = a|b; exact w = a, b+, OPEN",
        "exact v = a/b*; exact w = b, a, OPEN",
        "exact v = (^b)+; exact w = a, a/b/^b, CLOSED",
        "v = a/b, a/b, CLOSED"
    })
    void theAnswersOfATreeAreRecovered(String definitions, String query, Semantics semantics) {
        ViewSet views = views(definitions);
        assertEquals(
                onTree(query),
                CertainAnswers.of(Query.parse(query), views, semantics, Budget.standard())
                        .on(Graph.of(views.materialise(TREE).edges()))
                        .toSet());
    }

    @Test
    void anyPairOfAClosureMayBeAnEdge() {
        assertEquals(
                onTree("(a|b)+"),
                PossibleAnswers.of(Query.parse("a"), CLOSURE)
                        .on(CLOSURE.materialise(TREE))
                        .toSet());
    }

    @Test
    void aWitnessMayPassThroughAnotherPartOfTheExtension() {
        Graph extension = Graph.of(List.of(new Edge("x", "long", "y"), new Edge("p", "middle", "q")));
        assertEquals(
                Set.of(new Pair("x", "p")),
                CertainAnswers.of(Query.parse("a"), views("long = a/b/c; exact middle = b"))
                        .on(extension)
                        .toSet());
    }

    @Test
    void aLongViewIsOnePath() {
        assertEquals(
                Set.of(new Pair("x", "y")),
                CertainAnswers.of(Query.parse("a+"), views("v = a{3000}; complete w = c"))
                        .on(Graph.of(List.of(new Edge("x", "v", "y"))))
                        .toSet());
    }

    @Test
    void explanationsUseTheTuplesNearThePair() {
        CertainAnswers answers = CertainAnswers.of(Query.parse("a|b"), CLOSURE);
        Graph extension = CLOSURE.materialise(TREE);
        Explanation.Certain why =
                assertInstanceOf(Explanation.Certain.class, answers.explain(extension, new Pair("21", "5")));
        assertEquals(List.of(new Edge("21", "above", "5")), why.tuples());
        assertEquals(List.of("above"), why.completeViews());
        assertInstanceOf(Explanation.NotCertain.class, answers.explain(extension, new Pair("21", "1")));
    }

    @Test
    void aMissingTupleIsFoundAmongMany() {
        List<Edge> tuples = new ArrayList<>(CLOSURE.materialise(TREE).edges());
        tuples.remove(new Edge("1999", "above", "124"));
        InconsistentException conflict = assertThrows(
                InconsistentException.class,
                () -> CertainAnswers.of(Query.parse("a"), CLOSURE).on(Graph.of(tuples)));
        assertEquals(
                Set.of(new Edge("1999", "above", "499"), new Edge("499", "above", "124")),
                Set.copyOf(conflict.tuples()));
    }

    @ParameterizedTest
    @CsvSource({
        "v = a/a, OPEN, x a m, does not give the tuple x -v-> y",
        "exact v = a/a, OPEN, x a m;m a y;y a z, gives the tuple m -v-> z",
        "v = a/a, CLOSED, x a m;m a y, the domain is closed",
        "labels a;v = a, OPEN, x a y;x b y, not among the declared labels"
    })
    void aKnownDatabaseMustFit(String definitions, Semantics semantics, String edges, String why) {
        Graph.Builder database = Graph.builder();
        for (String edge : edges.split(";", -1)) {
            String[] cells = edge.split(" ", -1);
            database.addEdge(cells[0], cells[1], cells[2]);
        }
        Graph extension = Graph.of(List.of(new Edge("x", "v", "y")));
        CertainAnswers certain = CertainAnswers.of(Query.parse("a"), views(definitions), semantics, Budget.standard())
                .startingFrom(database.build());
        PossibleAnswers possible = PossibleAnswers.of(
                        Query.parse("a"), views(definitions), semantics, Budget.standard())
                .startingFrom(database.build());
        for (Runnable call : List.<Runnable>of(
                () -> certain.on(extension),
                () -> certain.bounds(extension, Endpoints.any()),
                () -> certain.explain(extension, new Pair("x", "y")),
                () -> possible.on(extension))) {
            String message = assertThrows(InputException.class, call::run).getMessage();
            assertTrue(message.contains(why), message);
        }
    }

    @Test
    void boundsNeedNoDatabase() {
        ViewSet views = views("exact v = b/b");
        Graph extension = views.materialise(TREE);
        AtomicInteger checks = new AtomicInteger();
        Budget budget = Budget.standard().withThreads(1).withCancellation(() -> checks.decrementAndGet() < 0);
        Bounds bounds;
        int allowed = 0;
        do {
            checks.set(Integer.MAX_VALUE);
            CertainAnswers certain = CertainAnswers.of(Query.parse("b{4}"), views, Semantics.OPEN, budget);
            allowed += 1 + allowed / 8;
            checks.set(allowed);
            bounds = certain.bounds(extension, Endpoints.any());
        } while (bounds.undecided().count() > 0);
        assertFalse(bounds.isKnownConsistent());
        assertEquals(onTree("b{4}"), bounds.proved().toSet());
    }

    @ParameterizedTest
    @CsvSource({"exact v = b+, b/b, true", "v = a|b; w = b, (a|b)/b|b/a, false"})
    void boundsEncloseTheAnswersWhereverTheWorkStops(String definitions, String query, boolean saysSize) {
        ViewSet views = views(definitions);
        Graph extension = views.materialise(TREE);
        Set<Pair> answers =
                CertainAnswers.of(Query.parse(query), views).on(extension).toSet();
        AtomicInteger checks = new AtomicInteger();
        Budget budget = Budget.standard().withThreads(1).withCancellation(() -> checks.decrementAndGet() < 0);
        List<String> steps = new ArrayList<>();
        for (int allowed = 0; ; allowed += 1 + allowed / 2) {
            checks.set(Integer.MAX_VALUE);
            CertainAnswers certain = CertainAnswers.of(Query.parse(query), views, Semantics.OPEN, budget);
            checks.set(allowed);
            Bounds bounds = certain.bounds(extension, Endpoints.any());
            Set<Pair> unproved = new HashSet<>(answers);
            bounds.proved().forEach((source, target) -> assertTrue(unproved.remove(new Pair(source, target))));
            if (bounds.undecided().count() < 100_000) {
                assertTrue(bounds.undecided().toSet().containsAll(unproved));
            }
            if (bounds.limit().isEmpty()) {
                assertEquals(0, bounds.undecided().count());
                assertTrue(bounds.isKnownConsistent());
                break;
            }
            assertEquals(LimitException.Kind.CANCELLED, bounds.limit().get().kind());
            steps.add(bounds.limit().get().step());
        }
        assertFalse(steps.isEmpty());
        assertEquals(
                saysSize,
                steps.stream().anyMatch(step -> step.contains("(500 objects, 2,047 tuples)")),
                steps.toString());
    }
}
