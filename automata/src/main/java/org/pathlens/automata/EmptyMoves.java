package org.pathlens.automata;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.internal.Grouping;
import org.pathlens.automata.internal.Pace;

/**
 * The moves of an automaton under construction that read nothing. They are removed by giving each state the transitions
 * and the acceptance of all that it reaches by them, in O(nm) time for n states and m moves of both kinds.
 */
final class EmptyMoves {
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();

    void add(int source, int target) {
        sources.add(source);
        targets.add(target);
    }

    /** An automaton with the same states, for the words that the given one would have with these moves. */
    Nfa foldInto(Nfa automaton, Pace pace) {
        if (sources.isEmpty()) {
            return automaton;
        }
        Grouping leaving = new Grouping(sources.toArray(), automaton.stateCount());
        Nfa.Builder builder = Nfa.builder(automaton.alphabet(), pace).statesOf(automaton);
        int[] seenFrom = new int[automaton.stateCount()];
        Arrays.fill(seenFrom, -1);
        IntArrayList pending = new IntArrayList();
        for (int state = 0; state < seenFrom.length; state++) {
            seenFrom[state] = state;
            pending.add(state);
            while (pending.notEmpty()) {
                int at = pending.removeAtIndex(pending.size() - 1);
                if (automaton.isAccepting(at)) {
                    builder.accepting(state);
                }
                for (int t = automaton.firstTransition(at); t < automaton.firstTransition(at + 1); t++) {
                    builder.transition(state, automaton.letter(t), automaton.target(t));
                }
                for (int i = leaving.start(at); i < leaving.start(at + 1); i++) {
                    pace.spend(1);
                    int next = targets.get(leaving.item(i));
                    if (seenFrom[next] != state) {
                        seenFrom[next] = state;
                        pending.add(next);
                    }
                }
            }
        }
        return builder.build();
    }
}
