package org.pathlens.conjunctive.pattern;

import org.pathlens.automata.Nfa;

/** Starts an automaton that differs from another only in its transitions. */
public final class States {
    private States() {}

    /** A builder with the same initial, accepting and other states, and no transition. */
    public static Nfa.Builder of(Nfa path) {
        Nfa.Builder builder = Nfa.builder(path.alphabet()).addStates(path.stateCount());
        for (int state : path.initialStates()) {
            builder.initial(state);
        }
        for (int state = 0; state < path.stateCount(); state++) {
            if (path.isAccepting(state)) {
                builder.accepting(state);
            }
        }
        return builder;
    }
}
