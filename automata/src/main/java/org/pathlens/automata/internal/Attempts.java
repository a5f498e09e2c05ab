package org.pathlens.automata.internal;

import java.util.Optional;
import java.util.function.Function;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Nfa;

/** Runs work that has an alternative under a small state limit. */
public final class Attempts {
    private Attempts() {}

    /** The result, or nothing if the work needs more states. Limits of time and memory still end everything. */
    public static <T> Optional<T> within(int states, Budget budget, Function<Budget, T> work) {
        try {
            return Optional.of(work.apply(budget.withMaxStates(Math.min(states, budget.maxStates()))));
        } catch (LimitException limit) {
            if (limit.kind() != LimitException.Kind.STATES) {
                throw limit;
            }
            return Optional.empty();
        }
    }

    /** The minimal deterministic automaton if it is found with few states, and has at most the given number. */
    public static Nfa deterministicIfSmall(Nfa automaton, int states, Budget budget) {
        return within(
                        4 * states + 64,
                        budget,
                        small -> automaton.determinise(small).minimise(small).asNfa())
                .filter(minimal -> minimal.stateCount() <= states)
                .orElse(automaton)
                .trim();
    }
}
