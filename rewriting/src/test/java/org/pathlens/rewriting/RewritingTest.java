package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;

class RewritingTest {
    private static Rewriting maximal(String query, String views) {
        return Rewriting.maximal(Query.parse(query), ViewSet.parse(views));
    }

    @Test
    void theRewritingPapersExample() {
        Rewriting rewriting = maximal("a/(b/a|c)*", "e1 = a \n e2 = a/c*/b \n e3 = c");
        assertEquals(Optional.of("e2*/e1/e3*"), rewriting.toExpression());
        assertTrue(rewriting.isExact());
        assertEquals(
                Optional.of(Word.of("a", "c")),
                maximal("a/(b/a|c)*", "e1 = a \n e2 = a/c*/b").missedWord());
    }

    @Test
    void thePracticalPapersExampleIsReadable() {
        String expression = maximal("(R/S*){2}|S+", "v1 = R/S*\nv2 = S*/R\nv3 = S+")
                .toExpression()
                .orElseThrow();
        assertTrue(expression.length() <= "v3+|v1/v3*/(v1|v2)/v3*".length(), expression);
    }

    @Test
    void aViewWithoutWordsIsLeftOut() {
        Rewriting rewriting = maximal("a", "v = a\nnothing = a/∅");
        assertEquals(Optional.of("v"), rewriting.toExpression());
        assertEquals(List.of("nothing"), rewriting.emptyViews());
    }

    @Test
    void anExpansionMayFoldOntoTheQuery() {
        assertTrue(maximal("a|a/^a/a", "v = a/^a/a").isExact());
        assertTrue(maximal("a/^a/a", "v = a").isExact());
        assertFalse(maximal("a", "v = a/^a/a").isExact());
    }

    @Test
    void shortWitnessesAndAnswersAreFoundWhenTheRewritingIsTooLargeToBuild() {
        for (String query : List.of("(a|b)*/a/(a|b){30}|a/b|c", "(a|b)*/a/(a|b){30}|a/b|^c")) {
            Rewriting rewriting = Rewriting.maximal(
                    Query.parse(query),
                    ViewSet.parse("v = a\nw = b"),
                    Budget.standard().withMaxStates(5_000));
            assertEquals(Optional.of(Word.of("v", "w")), rewriting.shortestWord());
            assertEquals(
                    "c", rewriting.missedWord().orElseThrow().steps().get(0).label());
            Graph path = Graph.linear(Word.of(Collections.nCopies(32, "v").toArray(String[]::new)));
            assertEquals(3, rewriting.on(path).count());
            assertEquals(
                    LimitException.Kind.STATES,
                    assertThrows(LimitException.class, rewriting::toDfa).kind());
        }
    }

    @Test
    void viewsOfOneWordNeedNoSubsetsEvenWhereTheDataHasEveryWord() {
        Graph loops = Graph.of(List.of(new Edge("x", "v", "x"), new Edge("x", "w", "x"), new Edge("x", "w", "y")));
        Rewriting rewriting = Rewriting.maximal(
                Query.parse("(a|b)*/a/(a|b){30}"),
                ViewSet.parse("v = a\nw = b/b"),
                Budget.standard().withMaxStates(1_000));
        assertEquals(
                Set.of(new Pair("x", "x"), new Pair("x", "y")),
                rewriting.on(loops).toSet());
    }

    @Test
    void aClassCanBeAPredicateOverManyLabels() {
        Declarations declarations = Declarations.none()
                .withLabels(
                        IntStream.range(0, 100_000).mapToObj(Integer::toString).toList())
                .withClass("even", label -> Integer.parseInt(label) % 2 == 0)
                .withClass("small", label -> label.length() < 4);
        ViewSet views = ViewSet.of(
                declarations,
                List.of(
                        new View("v", Query.parse("[even & small]")),
                        new View("w", Query.parse("[!small & even]")),
                        new View("x", Query.parse("small"))));
        Rewriting rewriting =
                Rewriting.maximal(Query.parse("even+"), views, Budget.standard().withMaxStates(20));
        assertEquals(Optional.of("(v|w)+"), rewriting.toExpression());
        assertTrue(rewriting.isExact());
    }

    @Test
    void tuplesMustBeOfDefinedViewsAndCompleteOnesAreNotBelieved() {
        Graph extension = Graph.of(List.of(new Edge("x", "v", "y"), new Edge("y", "w", "z")));
        assertThrows(InputException.class, () -> maximal("a", "v = a").on(extension));
        Rewriting rewriting = maximal("a", "v = a\ncomplete w = a");
        assertEquals(Set.of(new Pair("x", "y")), rewriting.on(extension).toSet());
        assertThrows(
                InputException.class,
                () -> rewriting.on(extension, Endpoints.any().from("absent")));
    }

    @Test
    void thePossibilityRewritingIsOneWayAndExactOnlyIfItAddsNothing() {
        Budget budget = Budget.standard();
        assertThrows(
                InputException.class, () -> Rewriting.possibility(Query.parse("^a"), ViewSet.parse("v = a"), budget));
        assertTrue(Rewriting.possibility(Query.parse("a"), ViewSet.parse("v = a"), budget)
                .isExact());
        assertFalse(Rewriting.possibility(Query.parse("a"), ViewSet.parse("v = a\nw = a|b"), budget)
                .isExact());
    }
}
