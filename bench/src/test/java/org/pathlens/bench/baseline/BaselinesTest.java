package org.pathlens.bench.baseline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.bench.workload.DataGuide;
import org.pathlens.bench.workload.Workload;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

class BaselinesTest {
    private static final Budget BUDGET = Budget.standard();
    private static final List<Workload> SETS = Stream.concat(
                    DataGuide.sets(4, 1).stream(),
                    Stream.of(
                            new Workload("paper", "a/(b/a|c)*", "e1 = a\ne2 = a/c*/b\ne3 = c"),
                            new Workload("empty rewriting", "a/b", "v = a|b"),
                            new Workload("over 64 states", "a{70}|b", "v = a/a\nw = a{5}|b?")))
            .toList();

    @Test
    void theTextbookAlgorithmFindsTheSameRewriting() {
        for (Workload set : SETS) {
            Dfa rewriting = set.rewriting(BUDGET).toDfa();
            var textbook = new Textbook(set).rewriting();
            assertEquals(textbook, Textbook.convert(rewriting), set.name());
            assertEquals(textbook.getNumberOfStates(), rewriting.stateCount(), set.name());
        }
    }

    @Test
    void theTextbookAlgorithmRefusesWhatItCannotRead() {
        assertThrows(InputException.class, () -> new Textbook(new Workload("inverse", "^a", "v = a")));
        assertThrows(InputException.class, () -> new Textbook(new Workload("wildcard", "a", "v = _")));
    }

    @Test
    void bothProductConstructionsGiveTheRewritingsComplement() {
        for (Workload set : SETS) {
            Escapes escapes = new Escapes(set, BUDGET);
            assertTrue(Complement.identical(escapes.byPairs(), escapes.byViews()), set.name());
            Dfa complement = new Complement(escapes.byViews(), BUDGET).minimal();
            assertTrue(
                    Complement.identical(
                            complement.asNfa(), set.rewriting(BUDGET).toDfa().asNfa()),
                    set.name());
        }
    }

    @Test
    void differentAutomataAreNotIdentical() {
        assertFalse(Complement.identical(
                Query.parse("a+").toNfa(), Query.parse("a*").toNfa()));
    }

    @Test
    void theLazyProductHasWhatWalksReachAlive() {
        Complement complement = new Complement(new Escapes(new Workload("", "a", "v = a"), BUDGET).byViews(), BUDGET);
        Graph chain = Graph.of(List.of(new Edge("x", "v", "y"), new Edge("y", "v", "z")));
        // Three objects at the start, and two after one step.
        assertEquals(5, complement.productSize(chain));
    }
}
