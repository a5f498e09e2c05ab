package org.pathlens.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LazyAutomaton;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Word;

class LazyEvaluationTest {
    /** Walks that go up as often as down. No finite automaton has their words. */
    private static final class SameLevel implements LazyAutomaton<Integer> {
        @Override
        public List<Word.Step> steps() {
            return List.of(new Word.Step("parent", false), new Word.Step("parent", true));
        }

        @Override
        public Integer initial() {
            return 0;
        }

        @Override
        public Integer next(Integer level, Word.Step step) {
            return step.inverse() ? level - 1 : level + 1;
        }

        @Override
        public boolean accepts(Integer level) {
            return level == 0;
        }
    }

    private final LazyEvaluation sameLevel =
            LazyEvaluation.of(new SameLevel(), Budget.standard().withMaxStates(100));

    @Test
    void onlyTheStatesThatTheGraphAsksForAreMade() {
        Graph family = Graph.of(
                List.of(new Edge("x", "parent", "p"), new Edge("y", "parent", "p"), new Edge("x", "knows", "z")));
        assertEquals(
                Set.of(new Pair("x", "x"), new Pair("x", "y")),
                sameLevel.on(family, Endpoints.any().from("x")).toSet());
        assertEquals(6, sameLevel.on(family).count());
    }

    @Test
    void endlessStatesReachTheLimit() {
        Graph loop = Graph.of(List.of(new Edge("x", "parent", "x")));
        assertThrows(LimitException.class, () -> sameLevel.on(loop).count());
    }
}
