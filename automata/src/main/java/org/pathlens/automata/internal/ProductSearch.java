package org.pathlens.automata.internal;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/**
 * A breadth-first search for a shortest word of an automaton that leads a {@link LazyDfa}, the judge, to a goal. It
 * follows only an antichain of the judge's states for each state of the automaton (De Wulf, Doyen, Henzinger and Raskin,
 * 2006), and can be stopped and resumed. At worst it visits the whole product.
 */
final class ProductSearch {
    private final Nfa words;
    private final LazyDfa judge;
    private final Frontier frontier;
    private final IntPredicate goal;
    private Hopeless hopeless = (state, judged) -> false;
    private int found = -1;

    /** Tests a state of the automaton with a state of the judge. */
    interface Hopeless {
        boolean test(int state, int judged);
    }

    /** The frontier's order says which of the judge's states get to the goal best. */
    ProductSearch(Nfa words, LazyDfa judge, Frontier frontier, IntPredicate goal) {
        this.words = words;
        this.judge = judge;
        this.frontier = frontier;
        this.goal = goal;
        int initial = judge.initial();
        for (int state : words.initialStates()) {
            offer(state, initial, -1, 0);
        }
    }

    static ProductSearch forRejected(Nfa words, LazyDfa judge, String step, Budget budget) {
        Frontier frontier = new Frontier(
                (state, other) -> state == LazyDfa.DEAD || (other != LazyDfa.DEAD && judge.isBelow(state, other)),
                step,
                budget);
        return new ProductSearch(words, judge, frontier, state -> state == LazyDfa.DEAD || !judge.accepts(state));
    }

    /** From now on, does not follow the pairs of states from which, by a test, the goal cannot be reached. */
    void skip(Hopeless test) {
        hopeless = test;
    }

    /** How many pairs have been offered and compared. */
    long work() {
        return frontier.work();
    }

    /** Follows one more pair of states, unless the search has ended; returns whether it did. */
    boolean advance() {
        int entry = found < 0 ? frontier.poll() : -1;
        if (entry < 0) {
            return false;
        }
        int state = frontier.place(entry);
        int value = frontier.value(entry);
        if (!hopeless.test(state, value)) {
            int end = words.firstTransition(state + 1);
            for (int t = words.firstTransition(state); t < end && found < 0; t++) {
                int next = value == LazyDfa.DEAD ? value : judge.step(value, words.letter(t));
                offer(words.target(t), next, entry, words.letter(t));
            }
        }
        return true;
    }

    private void offer(int state, int value, int parent, int letter) {
        int entry = frontier.offer(state, value, parent, letter);
        if (entry >= 0 && found < 0 && words.isAccepting(state) && goal.test(value)) {
            found = entry;
        }
    }

    /** Searches to the end. */
    Optional<int[]> word() {
        while (advance()) {
            // The frontier checks the budget.
        }
        return found < 0 ? Optional.empty() : Optional.of(frontier.word(found));
    }
}
