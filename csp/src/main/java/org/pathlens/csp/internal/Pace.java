package org.pathlens.csp.internal;

import org.pathlens.automata.Budget;

/** Checks a budget once in so many units of work, for loops whose steps are cheaper than reading the clock. */
public final class Pace {
    private static final int WORK_PER_CHECK = 1024;

    private final String step;
    private final Budget budget;
    private long work;

    /** Paces the checks of the given step. */
    public Pace(String step, Budget budget) {
        this.step = step;
        this.budget = budget;
    }

    /** Counts work, and checks the budget if enough has been done since the last time. */
    public void spend(int units) {
        work += units;
        if (work >= WORK_PER_CHECK) {
            check();
        }
    }

    /** Checks the budget now. */
    public void check() {
        work = 0;
        budget.check(step);
    }
}
