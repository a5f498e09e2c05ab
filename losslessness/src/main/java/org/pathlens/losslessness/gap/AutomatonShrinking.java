package org.pathlens.losslessness.gap;

import java.util.Optional;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.automata.internal.Closure;
import org.pathlens.automata.internal.QueryAutomaton;

/**
 * Finds a small automaton with the same answers on every graph.
 *
 * <p>This is ours. Each round adds a transition, and is one test of two-way containment.
 */
final class AutomatonShrinking {
    private static final int MAX_STATES = 20_000;

    private AutomatonShrinking() {}

    /**
     * A two-way language that holds all that its words fold onto is far larger than it need be. This keeps only the transitions
     * of words that are not yet answered, and gives up if that gets costly.
     */
    static Nfa of(Dfa minimal, Budget budget) {
        Nfa all = minimal.asNfa().trim();
        return all.isTwoWay()
                ? Attempts.within(MAX_STATES, budget, small -> neededPart(minimal, small))
                        .orElse(all)
                : all;
    }

    private static Nfa neededPart(Dfa minimal, Budget budget) {
        Nfa all = minimal.asNfa();
        Nfa.Builder part =
                Nfa.builder(all.alphabet()).addStates(all.stateCount()).initial(0);
        IntStream.range(0, all.stateCount()).filter(all::isAccepting).forEach(part::accepting);
        while (true) {
            Nfa known = Dfa.of(part.build()).minimise(budget).asNfa().trim();
            Optional<int[]> missed = Antichains.shortestRejected(
                    all, new Closure(QueryAutomaton.of(known, budget), budget), "shrinking an automaton", budget);
            if (missed.isEmpty()) {
                return known;
            }
            int state = 0;
            for (int letter : missed.get()) {
                part.transition(state, letter, minimal.step(state, letter));
                state = minimal.step(state, letter);
            }
        }
    }
}
