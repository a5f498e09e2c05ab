package org.pathlens.automata;

/** Work stopped at a limit of its {@link Budget}. It says nothing about the answer. */
public final class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Which limit was reached. */
    public enum Kind {
        /** The deadline passed. */
        TIME,
        /** One automaton grew too large. */
        STATES,
        /** The heap is nearly full. */
        MEMORY,
        /** The caller cancelled the work or interrupted its thread. */
        CANCELLED
    }

    /** Which limit was reached. */
    private final Kind kind;
    /** What was being done. */
    private final String step;

    /** Whether no budget raises the limit. */
    private final boolean fixed;

    LimitException(Kind kind, String step, String what) {
        this(kind, step, what + " while " + step, false);
    }

    private LimitException(Kind kind, String step, String message, boolean fixed) {
        super(message);
        this.kind = kind;
        this.step = step;
        this.fixed = fixed;
    }

    /**
     * Returns the exception for a bound on size that an algorithm has of itself. Its kind is {@link Kind#STATES}.
     *
     * @param bound such as "20000 states"
     * @param step what was being done
     */
    public static LimitException atFixedBound(String bound, String step) {
        return new LimitException(
                Kind.STATES,
                step,
                "the limit of " + bound + " was reached while " + step + " (this bound is fixed)",
                true);
    }

    /** Returns whether the limit is the algorithm's own, so that a larger budget would not help. */
    public boolean isFixed() {
        return fixed;
    }

    /** Returns which limit was reached. */
    public Kind kind() {
        return kind;
    }

    /** Returns what was being done, such as "building the rewriting". */
    public String step() {
        return step;
    }
}
