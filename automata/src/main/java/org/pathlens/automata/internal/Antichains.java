package org.pathlens.automata.internal;

import java.util.Arrays;
import java.util.Optional;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/** The searches that a {@link ProductSearch} does, and comparisons of antichains, which take quadratic time. */
public final class Antichains {
    private Antichains() {}

    /** A shortest word that the first automaton accepts and the second rejects. */
    public static Optional<int[]> shortestRejected(Nfa words, LazyDfa judge, String step, Budget budget) {
        return ProductSearch.forRejected(words, judge, step, budget).word();
    }

    /** A shortest word over the given letters that an automaton accepts. */
    public static Optional<int[]> shortestAccepted(LazyDfa judge, int[] letters, String step, Budget budget) {
        Nfa.Builder all = Nfa.builder(judge.alphabet()).addStates(1).initial(0).accepting(0);
        for (int letter : letters) {
            all.transition(0, letter, 0);
        }
        Frontier frontier = new Frontier(
                (larger, smaller) ->
                        smaller == LazyDfa.DEAD || (larger != LazyDfa.DEAD && judge.isBelow(smaller, larger)),
                step,
                budget);
        return new ProductSearch(all.build(), judge, frontier, state -> state != LazyDfa.DEAD && judge.accepts(state))
                .word();
    }

    /** Whether each of the values has one of the lower ones below it. */
    public static boolean isBelowAll(int[] lower, int[] values, Frontier.Order isBelow) {
        for (int value : values) {
            int i = 0;
            while (i < lower.length && !isBelow.isAtLeastAsGood(lower[i], value)) {
                i++;
            }
            if (i == lower.length) {
                return false;
            }
        }
        return true;
    }

    /** The values that have no other below them, sorted. Of values that are below each other, the lowest stays. */
    public static int[] minimal(int[] values, Frontier.Order isBelow, String step, Budget budget) {
        int[] distinct = IntSets.sorted(values, values.length);
        int[] kept = new int[distinct.length];
        int size = 0;
        for (int value : distinct) {
            if (size >= 64) {
                budget.check(step);
            }
            int i = 0;
            while (i < size && !isBelow.isAtLeastAsGood(kept[i], value)) {
                i++;
            }
            if (i == size) {
                size = 0;
                for (int j = 0; j < i; j++) {
                    if (!isBelow.isAtLeastAsGood(value, kept[j])) {
                        kept[size++] = kept[j];
                    }
                }
                kept[size++] = value;
            }
        }
        return Arrays.copyOf(kept, size);
    }
}
