package org.pathlens.certain.chase;

/**
 * Which shortcuts are taken, and when one method gives way to the next. The results are the same.
 *
 * @param forcing whether to derive what is forced before the first guess
 * @param soundness whether to ask the engine for sound views what follows from soundness alone
 * @param firstSteps how many steps a search gets in the first round; each later round has four times as many
 * @param rounds after how many rounds a problem with few objects goes to the SAT solver
 */
public record Effort(boolean forcing, boolean soundness, int firstSteps, int rounds) {
    public static final Effort STANDARD = new Effort(true, true, 500, 4);

    /** Up to so many objects, a variable for each pair of them is affordable. */
    private static final int FEW_OBJECTS = 120;

    /** Ends a search that the SAT solver is to take over. */
    static final class Stalled extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stalled() {
            super(null, null, false, false);
        }
    }

    /**
     * The steps for a search in a round.
     *
     * @throws Stalled if the SAT solver is to take over
     */
    long steps(int round, int objects) {
        if (round >= rounds && objects <= FEW_OBJECTS) {
            throw new Stalled();
        }
        return (long) firstSteps << (2 * Math.min(round, 15));
    }
}
