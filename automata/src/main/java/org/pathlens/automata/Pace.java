package org.pathlens.automata;

import org.jspecify.annotations.Nullable;

/** Checks a budget once in so many units of work, for loops whose steps are cheaper than reading the clock. */
final class Pace {
    private static final int WORK_PER_CHECK = 1024;

    private final String step;
    private final @Nullable Budget budget;
    private long work;

    private Pace(String step, @Nullable Budget budget) {
        this.step = step;
        this.budget = budget;
    }

    static Pace of(String step, Budget budget) {
        return new Pace(step, budget);
    }

    /** For callers that were given no budget. */
    static Pace unlimited() {
        return new Pace("", null);
    }

    void spend(long units) {
        work += units;
        if (work >= WORK_PER_CHECK && budget != null) {
            work = 0;
            budget.check(step);
        }
    }
}
