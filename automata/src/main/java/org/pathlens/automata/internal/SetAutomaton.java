package org.pathlens.automata.internal;

import org.pathlens.automata.Nfa;

/** A {@link LazyDfa} whose states hold states of a nondeterministic automaton, and accept at least all their words. */
public abstract class SetAutomaton extends LazyDfa {
    final Nfa automaton;
    final SetTable sets;
    /** About how many members have been handled in steps. */
    long work;

    SetAutomaton(Nfa automaton, SetTable sets) {
        super(automaton.alphabet());
        this.automaton = automaton;
        this.sets = sets;
    }

    @Override
    public final int initial() {
        return sets.intern(automaton.initialStates());
    }
}
