package org.pathlens.losslessness.fragment;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Frontier;
import org.pathlens.automata.internal.IntSets;

/**
 * A nondeterministic automaton, made on demand, for the words outside the linear fragment. It guesses a template element for
 * each node of the word's linear database, and checks every pair of nodes that a view joins.
 *
 * <p>It follows Lemma 6.3 of Calvanese, De Giacomo, Lenzerini and Vardi, <i>View-based Query Processing</i>. Its states are
 * pruned by antichains, and each subclass says how many there can be.
 */
abstract class Refutations {
    static final String STEP = "looking for words that the views lose";

    private final Budget budget;
    private final LongObjectHashMap<int[]> steps = new LongObjectHashMap<>();

    Refutations(Budget budget) {
        this.budget = budget;
    }

    abstract int[] initial();

    abstract boolean accepts(int state);

    /** True only if the first state accepts every word that the second does. */
    abstract boolean covers(int state, int other);

    abstract int[] successors(int state, int letter);

    /** The successors, computed once. Many states share them, so callers prune them after merging, not before. */
    final int[] step(int state, int letter) {
        return steps.getIfAbsentPut(IntSets.pair(state, letter), () -> {
            int[] found = successors(state, letter);
            return IntSets.sorted(found, found.length);
        });
    }

    final int[] strongest(int[] states) {
        budget.check(STEP);
        return Antichains.minimal(states, this::covers, STEP, budget);
    }

    /** A shortest word that this automaton shares with another. */
    final Optional<int[]> shortestIn(Nfa words) {
        Frontier frontier = new Frontier(this::covers, STEP, budget);
        int[] starts = strongest(initial());
        for (int place : words.initialStates()) {
            Arrays.stream(starts).forEach(state -> frontier.offer(place, state, -1, 0));
        }
        for (int entry = frontier.poll(); entry >= 0; entry = frontier.poll()) {
            int place = frontier.place(entry);
            if (words.isAccepting(place) && accepts(frontier.value(entry))) {
                return Optional.of(frontier.word(entry));
            }
            budget.check(STEP);
            for (int t = words.firstTransition(place); t < words.firstTransition(place + 1); t++) {
                for (int next : step(frontier.value(entry), words.letter(t))) {
                    frontier.offer(words.target(t), next, entry, words.letter(t));
                }
            }
        }
        return Optional.empty();
    }
}
