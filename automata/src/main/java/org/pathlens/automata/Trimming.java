package org.pathlens.automata;

import java.util.Arrays;
import java.util.BitSet;
import org.pathlens.automata.internal.Pace;

/** Finds the states that lie on an accepting run, by a linear search from each end, and drops or merges states. */
final class Trimming {
    private Trimming() {}

    static Nfa of(Nfa automaton, Pace pace) {
        BitSet useful = reachable(automaton, pace);
        useful.and(reachable(automaton.inverse(pace), pace));
        if (useful.cardinality() == automaton.stateCount()) {
            return automaton;
        }
        int[] number = new int[automaton.stateCount()];
        int count = 0;
        for (int state = 0; state < number.length; state++) {
            number[state] = useful.get(state) ? count++ : -1;
        }
        return renumber(automaton, number, count, pace);
    }

    static Nfa renumber(Nfa automaton, int[] number, int count, Pace pace) {
        Nfa.Builder builder = Nfa.builder(automaton.alphabet(), pace).addStates(count);
        for (int state : automaton.initialStates()) {
            if (number[state] >= 0) {
                builder.initial(number[state]);
            }
        }
        for (int state = 0; state < number.length; state++) {
            if (number[state] >= 0) {
                if (automaton.isAccepting(state)) {
                    builder.accepting(number[state]);
                }
                for (int t = automaton.firstTransition(state); t < automaton.firstTransition(state + 1); t++) {
                    if (number[automaton.target(t)] >= 0) {
                        builder.transition(number[state], automaton.letter(t), number[automaton.target(t)]);
                    }
                }
            }
        }
        return builder.build();
    }

    static BitSet reachable(Nfa automaton, Pace pace) {
        BitSet seen = new BitSet();
        int[] initial = automaton.initialStates();
        int[] queue = Arrays.copyOf(initial, automaton.stateCount());
        int size = initial.length;
        for (int state : initial) {
            seen.set(state);
        }
        for (int i = 0; i < size; i++) {
            int end = automaton.firstTransition(queue[i] + 1);
            pace.spend(1 + end - automaton.firstTransition(queue[i]));
            for (int t = automaton.firstTransition(queue[i]); t < end; t++) {
                if (!seen.get(automaton.target(t))) {
                    seen.set(automaton.target(t));
                    queue[size++] = automaton.target(t);
                }
            }
        }
        return seen;
    }
}
