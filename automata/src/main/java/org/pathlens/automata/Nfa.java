package org.pathlens.automata;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.Subsets;

/**
 * A nondeterministic automaton over the letters of an {@link Alphabet}, without empty moves. Immutable.
 *
 * <p>States are numbered from 0. Transitions are numbered too, sorted by source, letter and target, without duplicates:
 * those of a state run from {@code firstTransition(state)} up to {@code firstTransition(state + 1)}.
 */
public final class Nfa {
    private final Alphabet alphabet;
    private final int[] initial;
    private final BitSet accepting;
    private final int[] offsets;
    /** The letter in the high half and the target in the low half. */
    private final long[] transitions;

    private Nfa(Alphabet alphabet, int[] initial, BitSet accepting, int[] offsets, long[] transitions) {
        this.alphabet = alphabet;
        this.initial = initial;
        this.accepting = accepting;
        this.offsets = offsets;
        this.transitions = transitions;
    }

    /** Receives transitions. */
    @FunctionalInterface
    public interface TransitionConsumer {
        /** Receives one transition. */
        void accept(int source, int letter, int target);
    }

    /** Starts an automaton with no states. */
    public static Builder builder(Alphabet alphabet) {
        return builder(alphabet, Pace.unlimited());
    }

    static Builder builder(Alphabet alphabet, Pace pace) {
        return new Builder(alphabet, pace);
    }

    /** Returns the alphabet. */
    public Alphabet alphabet() {
        return alphabet;
    }

    /** Returns the number of states. */
    public int stateCount() {
        return offsets.length - 1;
    }

    /** Returns the number of transitions. */
    public int transitionCount() {
        return offsets[stateCount()];
    }

    /** Returns the initial states, in order. */
    public int[] initialStates() {
        return initial.clone();
    }

    /** Returns whether a state accepts. */
    public boolean isAccepting(int state) {
        return accepting.get(state);
    }

    /** Returns the number of a state's first transition; the state may be {@link #stateCount}. */
    public int firstTransition(int state) {
        return offsets[state];
    }

    /** Returns the number of a state's first transition on the given letter or a later one. */
    public int firstTransition(int state, int letter) {
        int found = Arrays.binarySearch(transitions, offsets[state], offsets[state + 1], (long) letter << 32);
        return found < 0 ? ~found : found;
    }

    /** Returns the letter of a transition. */
    public int letter(int transition) {
        return (int) (transitions[transition] >> 32);
    }

    /** Returns the target of a transition. */
    public int target(int transition) {
        return (int) transitions[transition];
    }

    /** Hands over all transitions, in order. */
    public void forEachTransition(TransitionConsumer action) {
        for (int state = 0; state < stateCount(); state++) {
            for (int t = offsets[state]; t < offsets[state + 1]; t++) {
                action.accept(state, letter(t), target(t));
            }
        }
    }

    /** Hands over the states that a letter leads to from a state. */
    public void forEachTarget(int state, int letter, IntConsumer action) {
        for (int t = firstTransition(state, letter); t < offsets[state + 1] && letter(t) == letter; t++) {
            action.accept(target(t));
        }
    }

    /** Returns the letters that occur on transitions, in order. */
    public int[] letters() {
        int[] letters = new int[transitionCount()];
        for (int t = 0; t < letters.length; t++) {
            letters[t] = letter(t);
        }
        return IntSets.sorted(letters, letters.length);
    }

    /** Returns whether some transition crosses an edge backwards. */
    public boolean isTwoWay() {
        for (int t = 0; t < transitionCount(); t++) {
            if (Alphabet.isInverse(letter(t))) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the automaton accepts a word, letter for letter. */
    public boolean accepts(Word word) {
        int[] states = initial;
        for (Word.Step step : word.steps()) {
            int labelClass = alphabet.classOf(step.label());
            if (labelClass < 0) {
                return false;
            }
            states = IntSets.image(this, states, Alphabet.letter(labelClass, step.inverse()));
        }
        return IntSets.anyAccepting(this, states);
    }

    /** Returns the automaton without the states that lie on no accepting run. With no word it has no state. */
    public Nfa trim() {
        return trim(Pace.unlimited());
    }

    Nfa trim(Pace pace) {
        BitSet useful = reachable(pace);
        useful.and(inverse(pace).reachable(pace));
        if (useful.cardinality() == stateCount()) {
            return this;
        }
        int[] number = new int[stateCount()];
        int count = 0;
        for (int state = 0; state < number.length; state++) {
            number[state] = useful.get(state) ? count++ : -1;
        }
        return renumber(number, count, pace);
    }

    /** Returns the automaton for the inverse query, {@code ^(this)}: every word reversed, every letter inverted. */
    public Nfa inverse() {
        return inverse(Pace.unlimited());
    }

    Nfa inverse(Pace pace) {
        Builder builder = builder(alphabet, pace).addStates(stateCount());
        for (int state = 0; state < stateCount(); state++) {
            if (isAccepting(state)) {
                builder.initial(state);
            }
            for (int t = offsets[state]; t < offsets[state + 1]; t++) {
                builder.transition(target(t), Alphabet.inverse(letter(t)), state);
            }
        }
        for (int state : initial) {
            builder.accepting(state);
        }
        return builder.build();
    }

    /** Returns the product automaton, for the words of both. The alphabets must be equal. */
    public Nfa intersect(Nfa other, Budget budget) {
        requireSameAlphabet(other);
        return Budget.withinMemory(Intersection.STEP, () -> Intersection.of(this, other, budget));
    }

    /** Returns the subset automaton, which can have exponentially many states. */
    public Dfa determinise(Budget budget) {
        return Budget.withinMemory(Determinisation.STEP, () -> Determinisation.of(this, budget));
    }

    /**
     * Decides inclusion of languages by antichains (De Wulf, Doyen, Henzinger and Raskin), without determinising either
     * automaton in full. The alphabets must be equal.
     *
     * @return a shortest word that this automaton accepts and the other does not, if there is one
     */
    public Optional<Word> shortestWordOutside(Nfa other, Budget budget) {
        requireSameAlphabet(other);
        String step = "checking inclusion";
        return Budget.withinMemory(
                        step, () -> Antichains.shortestRejected(this, new Subsets(other, budget), step, budget))
                .map(alphabet::word);
    }

    /** Returns a short expression for the language, or nothing if none of at most 20,000 characters was found. */
    public Optional<String> toExpression(Budget budget) {
        return Budget.withinMemory(StateElimination.STEP, () -> StateElimination.shortest(this, budget))
                .map(Term::text);
    }

    /**
     * Returns the language as a SPARQL 1.1 property path, or nothing if none of at most 1,000,000 characters was found.
     * The alphabet must be closed.
     *
     * @param iri writes a label as an IRI, with its angle brackets
     */
    public Optional<String> toPropertyPath(UnaryOperator<String> iri, Budget budget) {
        return Budget.withinMemory(StateElimination.STEP, () -> StateElimination.propertyPath(this, iri, budget));
    }

    @Override
    public String toString() {
        return "automaton with " + stateCount() + " states and " + transitionCount() + " transitions";
    }

    /** Merges the states that get the same number, and drops those that get -1. */
    Nfa renumber(int[] number, int count, Pace pace) {
        Builder builder = builder(alphabet, pace).addStates(count);
        for (int state : initial) {
            if (number[state] >= 0) {
                builder.initial(number[state]);
            }
        }
        for (int state = 0; state < number.length; state++) {
            if (number[state] >= 0) {
                if (isAccepting(state)) {
                    builder.accepting(number[state]);
                }
                for (int t = offsets[state]; t < offsets[state + 1]; t++) {
                    if (number[target(t)] >= 0) {
                        builder.transition(number[state], letter(t), number[target(t)]);
                    }
                }
            }
        }
        return builder.build();
    }

    private BitSet reachable(Pace pace) {
        BitSet seen = new BitSet();
        int[] queue = Arrays.copyOf(initial, stateCount());
        int size = initial.length;
        for (int state : initial) {
            seen.set(state);
        }
        for (int i = 0; i < size; i++) {
            pace.spend(1 + offsets[queue[i] + 1] - offsets[queue[i]]);
            for (int t = offsets[queue[i]]; t < offsets[queue[i] + 1]; t++) {
                if (!seen.get(target(t))) {
                    seen.set(target(t));
                    queue[size++] = target(t);
                }
            }
        }
        return seen;
    }

    private void requireSameAlphabet(Nfa other) {
        if (!alphabet.equals(other.alphabet)) {
            throw new IllegalArgumentException("the automata have different alphabets; make one for both queries");
        }
    }

    /** Collects states and transitions in any order. */
    public static final class Builder {
        private final Alphabet alphabet;
        private final IntArrayList initial = new IntArrayList();
        private final BitSet accepting = new BitSet();
        private final IntArrayList sources = new IntArrayList();
        private final LongArrayList moves = new LongArrayList();
        private final Pace pace;
        private int states;

        private Builder(Alphabet alphabet, Pace pace) {
            this.alphabet = alphabet;
            this.pace = pace;
        }

        /** Adds a state and returns its number. */
        public int addState() {
            return states++;
        }

        /** Adds the given number of states. */
        public Builder addStates(int count) {
            states += Objects.checkIndex(count, Integer.MAX_VALUE - states);
            return this;
        }

        /** Makes a state initial. */
        public Builder initial(int state) {
            initial.add(Objects.checkIndex(state, states));
            return this;
        }

        /** Makes a state accepting. */
        public Builder accepting(int state) {
            accepting.set(Objects.checkIndex(state, states));
            return this;
        }

        /** Adds a transition between two states that exist. */
        public Builder transition(int source, int letter, int target) {
            long move = (long) Objects.checkIndex(letter, alphabet.letterCount()) << 32
                    | Objects.checkIndex(target, states);
            sources.add(Objects.checkIndex(source, states));
            moves.add(move);
            pace.spend(1);
            return this;
        }

        /** Returns the automaton. */
        public Nfa build() {
            int[] ends = new int[states + 1];
            for (int i = 0; i < sources.size(); i++) {
                ends[sources.get(i) + 1]++;
            }
            for (int state = 0; state < states; state++) {
                ends[state + 1] += ends[state];
            }
            long[] sorted = new long[moves.size()];
            for (int i = 0; i < sorted.length; i++) {
                sorted[ends[sources.get(i)]++] = moves.get(i);
                pace.spend(1);
            }
            int[] offsets = new int[states + 1];
            int kept = 0;
            for (int state = 0; state < states; state++) {
                int start = state == 0 ? 0 : ends[state - 1];
                pace.spend(ends[state] - start);
                Arrays.sort(sorted, start, ends[state]);
                for (int i = start; i < ends[state]; i++) {
                    if (i == start || sorted[i] != sorted[kept - 1]) {
                        sorted[kept++] = sorted[i];
                    }
                }
                offsets[state + 1] = kept;
            }
            return new Nfa(alphabet, IntSets.sorted(initial), (BitSet) accepting.clone(), offsets, sorted);
        }
    }
}
