package org.pathlens.automata.internal;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.Nfa;

/** Sets of numbers as sorted arrays, which cost as much as their members however many states an automaton has. */
@SuppressWarnings("exports") // Only Pathlens's own modules see this package, and they read Eclipse Collections.
public final class IntSets {
    /** From this many values on, marking them in a bitmap is faster than sorting them. */
    private static final int MIN_MARKED = 24;

    private IntSets() {}

    /** Packs two numbers that are not negative into one key. */
    public static long pair(int high, int low) {
        return (long) high << 32 | low;
    }

    public static int[] sorted(IntArrayList values) {
        return sorted(values.toArray(), values.size());
    }

    /** Returns the distinct values at the start of an array, in order. The array is used up, and may be the result. */
    public static int[] sorted(int[] values, int length) {
        if (length >= MIN_MARKED) {
            int least = Integer.MAX_VALUE;
            int most = 0;
            for (int i = 0; i < length; i++) {
                least = Math.min(least, values[i]);
                most = Math.max(most, values[i]);
            }
            if (least >= 0 && most / Long.SIZE < 2L * length) {
                return new Bitmap(values, length, most).toArray();
            }
        }
        Arrays.sort(values, 0, length);
        int kept = 0;
        for (int i = 0; i < length; i++) {
            if (kept == 0 || values[i] != values[kept - 1]) {
                values[kept++] = values[i];
            }
        }
        return kept == values.length ? values : Arrays.copyOf(values, kept);
    }

    public static int[] union(int[] left, int[] right) {
        int[] both = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, both, left.length, right.length);
        return sorted(both, both.length);
    }

    public static boolean contains(int[] set, int value) {
        return Arrays.binarySearch(set, value) >= 0;
    }

    public static boolean isSubset(int[] small, int[] large) {
        int j = 0;
        for (int value : small) {
            while (j < large.length && large[j] < value) {
                j++;
            }
            if (j == large.length || large[j] != value) {
                return false;
            }
        }
        return true;
    }

    /** The states that a letter leads to from any of the given ones. */
    public static int[] image(Nfa automaton, int[] states, int letter) {
        IntArrayList targets = new IntArrayList();
        for (int state : states) {
            int end = automaton.firstTransition(state + 1);
            for (int t = automaton.firstTransition(state, letter); t < end && automaton.letter(t) == letter; t++) {
                targets.add(automaton.target(t));
            }
        }
        return sorted(targets);
    }

    public static boolean anyAccepting(Nfa automaton, int[] states) {
        for (int state : states) {
            if (automaton.isAccepting(state)) {
                return true;
            }
        }
        return false;
    }
}
