package org.pathlens.automata;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.Pace;

/**
 * A deterministic automaton. Its initial state is 0, and a missing transition rejects, so it needs no dead state.
 * Immutable.
 */
public final class Dfa {
    private static final String COMPLEMENTING = "complementing an automaton";

    private final Nfa automaton;

    private Dfa(Nfa automaton) {
        this.automaton = automaton;
    }

    /**
     * Returns an automaton that is deterministic already, as such.
     *
     * @throws IllegalArgumentException unless 0 is the only initial state, and no state has a letter twice
     */
    public static Dfa of(Nfa automaton) {
        boolean deterministic = Arrays.equals(automaton.initialStates(), new int[] {0});
        for (int state = 0; state < automaton.stateCount(); state++) {
            for (int t = automaton.firstTransition(state) + 1; t < automaton.firstTransition(state + 1); t++) {
                deterministic &= automaton.letter(t) != automaton.letter(t - 1);
            }
        }
        if (!deterministic) {
            throw new IllegalArgumentException("the automaton is not deterministic with initial state 0");
        }
        return new Dfa(automaton);
    }

    /** Returns the same states and transitions as an {@link Nfa}, which has the methods to list and print them. */
    public Nfa asNfa() {
        return automaton;
    }

    /** Returns the number of states. */
    public int stateCount() {
        return automaton.stateCount();
    }

    /** Returns the state that a letter leads to, or -1 if the word is rejected whatever follows. */
    public int step(int state, int letter) {
        int t = automaton.firstTransition(state, letter);
        return t < automaton.firstTransition(state + 1) && automaton.letter(t) == letter ? automaton.target(t) : -1;
    }

    /** Returns whether the automaton accepts a word. */
    public boolean accepts(Word word) {
        return automaton.accepts(word);
    }

    /**
     * Returns the minimal automaton, in O(m log n) time for n states and m transitions. Its states are numbered breadth
     * first, so equal languages give equal tables. The empty language gives one state with no transition.
     */
    public Dfa minimise(Budget budget) {
        return new Dfa(Budget.withinMemory(Minimisation.STEP, () -> Minimisation.of(automaton, budget)));
    }

    /** Returns the automaton for all other words over the alphabet's letters, inverse letters included. */
    public Dfa complement(Budget budget) {
        return Budget.withinMemory(COMPLEMENTING, () -> completeAndFlip(true, budget));
    }

    /** Returns the automaton for all other words over the alphabet's labels that cross no edge backwards. */
    public Dfa oneWayComplement(Budget budget) {
        return Budget.withinMemory(COMPLEMENTING, () -> completeAndFlip(false, budget));
    }

    private Dfa completeAndFlip(boolean twoWay, Budget budget) {
        int dead = stateCount();
        Nfa.Builder builder = Nfa.builder(automaton.alphabet(), Pace.of(COMPLEMENTING, budget))
                .addStates(dead + 1)
                .initial(0);
        for (int state = 0; state <= dead; state++) {
            budget.checkStates(COMPLEMENTING, state + 1L);
            if (state == dead || !automaton.isAccepting(state)) {
                builder.accepting(state);
            }
            for (int letter = 0; letter < automaton.alphabet().letterCount(); letter++) {
                if (twoWay || !Alphabet.isInverse(letter)) {
                    int target = state == dead ? -1 : step(state, letter);
                    builder.transition(state, letter, target < 0 ? dead : target);
                }
            }
        }
        return new Dfa(builder.build());
    }

    /** Returns whether the two accept the same words, whatever their alphabets. */
    public boolean isEquivalentTo(Dfa other, Budget budget) {
        return automaton.isEquivalentTo(other.automaton, budget);
    }

    /**
     * Returns whether the other automaton has an equal alphabet and the same table. {@linkplain #minimise Minimal}
     * automata over one alphabet are equal just if their languages are.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dfa that && automaton.equals(that.automaton);
    }

    @Override
    public int hashCode() {
        return automaton.hashCode();
    }

    @Override
    public String toString() {
        return "deterministic " + automaton;
    }
}
