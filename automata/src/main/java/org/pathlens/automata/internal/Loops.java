package org.pathlens.automata.internal;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Nfa;

/**
 * The pairs of an automaton's states that are joined by a walk from the right end of a linear database back to that
 * end. The relation is transitive; the walks of no steps are understood. This is the table of Shepherdson's
 * construction. Immutable.
 */
public final class Loops {
    /** Pairs of states, and of the two ends' states, must fit in an int. */
    private static final int MAX_STATES = 20_000;

    private static final int[] NONE = {};

    private final int[][] targets;

    private Loops(int[][] targets) {
        this.targets = targets;
    }

    /** Whether the automaton can turn round, which takes a label in both directions. */
    public static boolean arePossible(Nfa automaton, Budget budget) {
        int[] letters = automaton.letters();
        for (int i = 1; i < letters.length; i++) {
            if (letters[i] == Alphabet.inverse(letters[i - 1])) {
                requirePairsFit(automaton, budget);
                return true;
            }
        }
        return false;
    }

    /** Stops at a state limit if pairs of the automaton's states cannot be numbered. */
    public static void requirePairsFit(Nfa automaton, Budget budget) {
        String step = "pairing an automaton's states";
        if (automaton.stateCount() > MAX_STATES) {
            throw LimitException.atFixedBound(MAX_STATES + " states", step);
        }
        budget.check(step);
    }

    /** The number of a loop. All are at least the number of states, and they sort by their start. */
    public static int encode(int from, int to, int states) {
        return (from + 1) * states + to;
    }

    /** Reads the loops in a sorted array, from an offset to its end. */
    public static Loops decode(int[] codes, int offset, int states) {
        int[][] targets = new int[states][];
        Arrays.fill(targets, NONE);
        int start = offset;
        while (start < codes.length) {
            int from = codes[start] / states - 1;
            int end = start;
            while (end < codes.length && codes[end] / states - 1 == from) {
                end++;
            }
            targets[from] = Arrays.copyOfRange(codes, start, end);
            for (int i = 0; i < end - start; i++) {
                targets[from][i] %= states;
            }
            start = end;
        }
        return new Loops(targets);
    }

    /** Where the loops from a state end, in order. */
    public int[] from(int state) {
        return targets[state];
    }

    /** The given states and all that loops lead to from them. */
    public int[] close(int[] states) {
        IntArrayList closed = IntArrayList.newListWith(states.clone());
        for (int state : states) {
            closed.addAll(targets[state]);
        }
        return IntSets.sorted(closed);
    }

    /** The loops once the database has grown by a letter: back over it, round an old loop, forward again, any number of times. The work can be cubic in the number of states. */
    public Loops after(Nfa automaton, int letter, Pace pace) {
        int[][] once = new int[targets.length][];
        for (int state = 0; state < once.length; state++) {

            int[] back = IntSets.image(automaton, new int[] {state}, Alphabet.inverse(letter));
            once[state] = back.length == 0 ? NONE : IntSets.image(automaton, close(back), letter);
            pace.spend(1 + (long) back.length * once[state].length);
        }
        int[][] closed = new int[once.length][];
        int[] seenFrom = new int[once.length];
        Arrays.fill(seenFrom, -1);
        IntArrayList found = new IntArrayList();
        for (int state = 0; state < once.length; state++) {
            found.clear();
            seenFrom[state] = state;
            for (int i = -1; i < found.size(); i++) {
                int[] onwards = once[i < 0 ? state : found.get(i)];
                pace.spend(onwards.length);
                for (int next : onwards) {
                    if (seenFrom[next] != state) {
                        seenFrom[next] = state;
                        found.add(next);
                    }
                }
            }

            closed[state] = found.isEmpty() ? NONE : IntSets.sorted(found);
        }
        return new Loops(closed);
    }
}
