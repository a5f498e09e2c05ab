package org.pathlens.losslessness.evidence;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;

/**
 * Runs work that only adds to a known verdict, and so is not worth losing it for, or waiting long. Work is counted in checks of
 * the budget, not in time, so that the result is the same on every machine.
 */
public final class Extras {
    private static final int MAX_STATES = 20_000;

    private Extras() {}

    /** The result, or nothing if the work finds none or reaches any limit. */
    public static <T> Optional<T> attempt(
            String step, int maxChecks, Budget budget, Function<Budget, Optional<T>> work) {
        AtomicInteger checks = new AtomicInteger();
        Budget small = budget.withMaxStates(Math.min(MAX_STATES, budget.maxStates()))
                .withThreads(1)
                .withCancellation(() -> {
                    budget.check(step);
                    return checks.incrementAndGet() > maxChecks;
                });
        try {
            return work.apply(small);
        } catch (LimitException limit) {
            return Optional.empty();
        }
    }
}
