package org.pathlens.conjunctive.join;

import org.pathlens.automata.InputException;

/** Arithmetic on numbers of rows, which independent parts can multiply past any long. */
final class Counts {
    private Counts() {}

    static long sum(long one, long other) {
        return fitting(one + other, one + other >= 0);
    }

    static long product(long one, long other) {
        return fitting(one * other, Math.multiplyHigh(one, other) == 0 && one * other >= 0);
    }

    private static long fitting(long count, boolean fits) {
        if (!fits) {
            throw new InputException("the query has more than " + Long.MAX_VALUE + " rows, too many to count");
        }
        return count;
    }
}
