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

    LimitException(Kind kind, String step, String what) {
        super(what + " while " + step);
        this.kind = kind;
        this.step = step;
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
