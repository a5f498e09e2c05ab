package org.pathlens.automata.internal;

import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/** The subset automaton of an {@link Nfa}, on demand. */
public final class Subsets extends LazyDfa {
    private final Nfa automaton;
    private final SetTable subsets;
    private long work;

    public Subsets(Nfa automaton, Budget budget) {
        super(automaton.alphabet());
        this.automaton = automaton;
        this.subsets = new SetTable("determinising an automaton", budget);
    }

    @Override
    public int initial() {
        return subsets.intern(automaton.initialStates());
    }

    @Override
    public boolean accepts(int state) {
        return IntSets.anyAccepting(automaton, subsets.get(state));
    }

    @Override
    public boolean isBelow(int state, int other) {
        return subsets.isSubset(state, other);
    }

    @Override
    protected int successor(int state, int letter) {
        int[] image = IntSets.image(automaton, subsets.get(state), letter);
        work += subsets.get(state).length + image.length;
        return image.length == 0 ? DEAD : subsets.intern(image);
    }

    @Override
    long work() {
        return work;
    }
}
