package org.pathlens.automata.internal;

import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/** The subset automaton of an {@link Nfa} (Rabin and Scott), on demand. It can have 2^n states for n. */
public final class Subsets extends SetAutomaton {
    public Subsets(Nfa automaton, Budget budget) {
        super(automaton, new SetTable("determinising an automaton", budget));
    }

    @Override
    public boolean accepts(int state) {
        return IntSets.anyAccepting(automaton, sets.get(state));
    }

    @Override
    public boolean isBelow(int state, int other) {
        return sets.isSubset(state, other);
    }

    @Override
    protected int successor(int state, int letter) {
        int[] image = IntSets.image(automaton, sets.get(state), letter);
        work += sets.get(state).length + image.length;
        return image.length == 0 ? DEAD : sets.intern(image);
    }
}
