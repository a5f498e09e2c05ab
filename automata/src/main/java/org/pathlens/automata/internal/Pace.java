package org.pathlens.automata.internal;

import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;

/**
 * Checks a budget once in so many units of work, for loops whose steps are cheaper than reading the clock. Not safe for
 * threads.
 */
public final class Pace {
    private static final int WORK_PER_CHECK = 1024;

    private final String step;
    private final @Nullable Budget budget;
    private long work;

    private Pace(String step, @Nullable Budget budget) {
        this.step = step;
        this.budget = budget;
    }

    public static Pace of(String step, Budget budget) {
        return new Pace(step, budget);
    }

    /** For callers that were given no budget. */
    public static Pace unlimited() {
        return new Pace("", null);
    }

    /** Counts work, and checks the budget if enough has been done since the last time. */
    public void spend(long units) {
        work += units;
        if (work >= WORK_PER_CHECK) {
            check();
        }
    }

    /** Checks the budget now. */
    public void check() {
        work = 0;
        if (budget != null) {
            budget.check(step);
        }
    }
}
