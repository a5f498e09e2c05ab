package org.pathlens.certain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.ViewSet;

/** Code that decides a result, and that the random problems of the properties do not get to. */
class RareCasesTest {
    private static Graph graph(String... edges) {
        return Graph.of(Arrays.stream(edges)
                .map(edge -> edge.split(" ", -1))
                .map(cells -> new Edge(cells[0], cells[1], cells[2]))
                .toList());
    }

    private static CertainAnswers certain(String query, String views) {
        return CertainAnswers.of(
                Query.parse(query),
                ViewSet.parse(views),
                Semantics.OPEN,
                Budget.standard().withThreads(1));
    }

    /** On the shortest word one node ends the b and starts the d. On the path that fits, those are two objects. */
    @Test
    void oneInnerNodeOfAShortWordCanStandForSeveralObjects() {
        assertEquals(
                Set.of(new Pair("x", "p")),
                certain("a", "trip = a/b/c*/d\nexact vb = b\nexact vc = c\nexact vd = d")
                        .on(graph("x trip y", "p vb q", "q vc r", "r vd y"))
                        .toSet());
    }

    /** Two edges in a row of an odd cycle have one label, which a split of cases from the target does not show. */
    @Test
    void aSharedTargetStaysOpenWhereItsSideDoesNotDecide() {
        int length = 3000;
        Graph.Builder extension = Graph.builder();
        for (int i = 0; i < length; i++) {
            extension.addEdge("x" + i, "v", "x" + (i + 1));
        }
        for (int i = 0; i < 5; i++) {
            extension.addEdge("x" + (length + i), "either", "x" + (length + (i + 1) % 5));
        }
        extension.addEdge("x" + length, "last", "t");
        assertEquals(
                length + 5,
                certain("c*/(a|b)*/(a/a|b/b)/(a|b)*/d", "v = c\neither = a|b\nlast = d")
                        .on(extension.build())
                        .count());
    }

    @Test
    void answersAreCountedWhereAViewHasTooManyChoicesToList() {
        StringJoiner query = new StringJoiner("|");
        StringJoiner any = new StringJoiner("|", "any = ", "");
        StringJoiner views = new StringJoiner("\n");
        Graph.Builder extension = Graph.builder().addEdge("x", "any", "y").addEdge("y", "v0", "w");
        for (int i = 0; i <= Long.SIZE; i++) {
            query.add("a" + i + "/b" + i);
            any.add("a" + i);
            views.add("v" + i + " = b" + i);
            extension.addEdge("y", "v" + i, "z");
        }
        assertEquals(
                1,
                certain(query.toString(), views + "\n" + any)
                        .on(extension.build())
                        .count());
    }

    @Test
    void aKnownDatabaseMustGiveTheTuplesOfAContextFreeView() {
        CertainAnswers certain = certain("a+/b+", "rule nest = a/nest?/b\nv = nest");
        Graph extension = graph("x v y");
        assertEquals(
                1, certain.startingFrom(graph("x a m", "m b y")).on(extension).count());
        assertThrows(
                InputException.class,
                () -> certain.startingFrom(graph("x a m", "m b n", "n b y")).on(extension));
    }

    @Test
    void theEmptyWordMayJoinTwoNamesOnlyIfTheyMayCoincide() {
        for (Semantics semantics : Set.of(Semantics.OPEN, Semantics.OPEN_MAY_COINCIDE)) {
            assertEquals(
                    semantics == Semantics.OPEN ? 2 : 4,
                    PossibleAnswers.of(Query.parse("()"), ViewSet.parse("v = a"), semantics, Budget.standard())
                            .on(graph("x v y"))
                            .count());
        }
    }

    @Test
    void boundsOnPossibleAnswersAreTightUnlessTheWorkIsStopped() {
        AtomicBoolean stop = new AtomicBoolean();
        PossibleAnswers possible = PossibleAnswers.of(
                Query.parse("a"),
                ViewSet.parse("exact v = a|b"),
                Semantics.OPEN,
                Budget.standard().withCancellation(stop::get));
        Bounds tight = possible.bounds(graph("x v y"), Endpoints.any());
        assertEquals(Set.of(new Pair("x", "y")), tight.proved().toSet());
        assertEquals(0, tight.undecided().count());
        assertEquals(Optional.empty(), tight.limit());
        assertTrue(tight.isKnownConsistent());
        stop.set(true);
        assertFalse(possible.bounds(graph("x v y"), Endpoints.any()).isKnownConsistent());
    }
}
