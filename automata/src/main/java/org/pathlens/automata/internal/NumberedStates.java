package org.pathlens.automata.internal;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LazyAutomaton;
import org.pathlens.automata.Word;

/** A user's {@link LazyAutomaton} as a {@link LazyDfa}, so that the searches and products work on it. */
public final class NumberedStates<S> extends LazyDfa {
    public static final String STEP = "running a lazy automaton";

    private final LazyAutomaton<S> automaton;
    private final Budget budget;
    private final int[] letters;
    private final List<S> states = new ArrayList<>();
    private final ObjectIntHashMap<S> numbers = new ObjectIntHashMap<>();

    public NumberedStates(LazyAutomaton<S> automaton, Budget budget) {
        this(automaton, alphabetOf(automaton), budget);
    }

    /** In the alphabet, each label that the automaton reads must be a class of its own. */
    public NumberedStates(LazyAutomaton<S> automaton, Alphabet alphabet, Budget budget) {
        super(alphabet);
        this.automaton = automaton;
        this.budget = budget;
        this.letters = automaton.steps().stream()
                .mapToInt(alphabet::letter)
                .sorted()
                .distinct()
                .toArray();
    }

    public static Alphabet alphabetOf(LazyAutomaton<?> automaton) {
        return Alphabet.of(
                automaton.steps().stream().map(Word.Step::label).distinct().toList());
    }

    /** The letters that the automaton reads, in order. The array must not be changed. */
    public int[] letters() {
        return letters;
    }

    @Override
    public int initial() {
        return number(automaton.initial());
    }

    @Override
    public boolean accepts(int state) {
        return automaton.accepts(states.get(state));
    }

    @Override
    public boolean isBelow(int state, int other) {
        return state == other || automaton.isBelow(states.get(state), states.get(other));
    }

    @Override
    protected int successor(int state, int letter) {
        if (!IntSets.contains(letters, letter)) {
            return DEAD;
        }
        S next = automaton.next(states.get(state), alphabet().step(letter));
        return automaton.isDead(next) ? DEAD : number(next);
    }

    private int number(S state) {
        int number = numbers.getIfAbsentPut(state, states.size());
        if (number == states.size()) {
            states.add(state);
        }
        budget.checkStates(STEP, states.size());
        return number;
    }
}
