package org.pathlens.bench.measure;

/** Two computations that must agree did not, so no time of theirs means anything. */
public final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Mismatch(String message) {
        super(message);
    }

    /** Fails unless the claim holds. */
    public static void require(boolean holds, String claim) {
        if (!holds) {
            throw new Mismatch("it is not so that " + claim);
        }
    }

    /** Fails unless the two results are equal. */
    public static void requireEqual(Object one, Object other, String what) {
        if (!one.equals(other)) {
            throw new Mismatch(what + ": " + one + " against " + other);
        }
    }

    /** Fails if both were finished, with different results. */
    public static <T> void requireSameResult(Timing<T> one, Timing<T> other, String what) {
        if (one.isFinished() && other.isFinished()) {
            requireEqual(one.result().orElseThrow(), other.result().orElseThrow(), what);
        }
    }
}
