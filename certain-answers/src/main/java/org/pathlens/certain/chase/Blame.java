package org.pathlens.certain.chase;

import java.util.Arrays;
import org.pathlens.automata.internal.IntSets;

/**
 * What a conclusion rests on. Immutable.
 *
 * @param levels the levels of choices, in ascending order; level 0 says that not everything was tried
 * @param loose one of the loose edges that it rests on, the one best taken away, or {@link Edges#NONE}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Blame(int[] levels, int loose) {
    static final Blame NOTHING = new Blame(new int[0], Edges.NONE);
    static final Blame UNTRIED = new Blame(new int[] {0}, Edges.NONE);

    /** The choice at a level; at level 0 there is none. */
    static Blame of(int level) {
        return level == 0 ? NOTHING : new Blame(new int[] {level}, Edges.NONE);
    }

    Blame and(Blame other) {
        return new Blame(IntSets.union(levels, other.levels), hasLoose() ? loose : other.loose);
    }

    /** Whether it rests on a bound of the search, and so proves nothing. */
    boolean isUntried() {
        return levels.length > 0 && levels[0] == 0;
    }

    boolean hasLoose() {
        return loose != Edges.NONE;
    }

    /** The deepest level, or 0. */
    int deepest() {
        return levels.length == 0 ? 0 : levels[levels.length - 1];
    }

    Blame withoutDeepest() {
        return new Blame(Arrays.copyOf(levels, levels.length - 1), loose);
    }

    Blame withoutLoose() {
        return new Blame(levels, Edges.NONE);
    }
}
