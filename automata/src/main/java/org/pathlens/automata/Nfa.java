package org.pathlens.automata;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.Inclusion;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.Subsets;
import org.pathlens.automata.names.Tokens;

/**
 * A nondeterministic automaton over the letters of an {@link Alphabet}, without empty moves. Immutable.
 *
 * <p>States are numbered from 0. Transitions are numbered too, sorted by source, letter and target, without duplicates:
 * those of a state run from {@code firstTransition(state)} up to {@code firstTransition(state + 1)}.
 *
 * <p>Operations are on languages, letter for letter; {@link Query} compares answers. Operands may have different
 * alphabets. The result's alphabet then tells apart all that theirs do, and is open if one of them is.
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
            int letter = alphabet.letter(step);
            if (letter < 0) {
                return false;
            }
            states = IntSets.image(this, states, letter);
        }
        return IntSets.anyAccepting(this, states);
    }

    /** Returns whether the automaton accepts no word. */
    public boolean isEmpty() {
        return !Trimming.reachable(this, Pace.unlimited()).intersects(accepting);
    }

    /**
     * Returns the words as they are asked for, each once, shortest first and then in the alphabet's order. There may be
     * no end. One {@linkplain Alphabet#representative label} stands for all those that the alphabet does not mention.
     */
    public Stream<Word> words(Budget budget) {
        return StreamSupport.stream(new WordListing(this, budget), false);
    }

    /**
     * Returns endless draws from the {@link #words} of a length, all equally likely, or none if there is no such word. The
     * same seed gives the same draws. The automaton is determinised first.
     */
    public Stream<Word> sampleWords(int length, long seed, Budget budget) {
        if (length < 0) {
            throw new IllegalArgumentException("the length is negative");
        }
        Dfa minimal = determinise(budget).minimise(budget);
        return Budget.withinMemory(WordSampling.STEP, () -> new WordSampling(minimal, length, budget))
                .draws(new Random(seed));
    }

    /** Returns the automaton without the states that lie on no accepting run. With no word it has no state. */
    public Nfa trim() {
        return trim(Pace.unlimited());
    }

    Nfa trim(Pace pace) {
        return Trimming.of(this, pace);
    }

    /** Returns the automaton for the inverse query, {@code ^(this)}: every word reversed, every letter inverted. */
    public Nfa inverse() {
        return inverse(Pace.unlimited());
    }

    Nfa inverse(Pace pace) {
        return turned(Alphabet::inverse, pace);
    }

    /** Returns the automaton for the words read from right to left. Unlike {@link #inverse}, it keeps each letter. */
    public Nfa reverse() {
        return turned(IntUnaryOperator.identity(), Pace.unlimited());
    }

    private Nfa turned(IntUnaryOperator change, Pace pace) {
        Builder builder = builder(alphabet, pace).addStates(stateCount());
        accepting.stream().forEach(builder::initial);
        Arrays.stream(initial).forEach(builder::accepting);
        forEachTransition((from, letter, to) -> builder.transition(to, change.applyAsInt(letter), from));
        return builder.build();
    }

    /** Returns an automaton for the words of either. */
    public Nfa union(Nfa other, Budget budget) {
        return with(other, Assembly.STEP, budget, (left, right) -> Assembly.union(left, right, budget));
    }

    /** Returns an automaton for a word of this one followed by a word of the other. */
    public Nfa concatenate(Nfa other, Budget budget) {
        return with(other, Assembly.STEP, budget, (left, right) -> Assembly.concatenation(left, right, budget));
    }

    /** Returns an automaton for any number of this one's words in a row. */
    public Nfa star(Budget budget) {
        return Budget.withinMemory(Assembly.STEP, () -> Assembly.star(this, budget));
    }

    /** Returns the product automaton, for the words of both. */
    public Nfa intersect(Nfa other, Budget budget) {
        return with(other, Intersection.STEP, budget, (left, right) -> Intersection.of(left, right, budget));
    }

    /** Returns an automaton for the words of this one that the other lacks. It can be exponential in the other. */
    public Nfa difference(Nfa other, Budget budget) {
        return with(other, Difference.STEP, budget, (left, right) -> Difference.of(left, right, budget));
    }

    /** Returns an automaton for the words w such that this one accepts pw for some prefix p among the given ones. */
    public Nfa leftQuotient(Nfa prefixes, Budget budget) {
        return with(
                prefixes, Intersection.STEP, budget, (left, right) -> Intersection.leftQuotient(left, right, budget));
    }

    /** Returns an automaton for the words w such that this one accepts ws for some suffix s among the given ones. */
    public Nfa rightQuotient(Nfa suffixes, Budget budget) {
        return reverse().leftQuotient(suffixes.reverse(), budget).reverse();
    }

    /**
     * Returns an automaton for the words that result when each label in the map is replaced by any word of its language,
     * and its inverse by any word of the inverse. All are replaced at once, and other labels stay.
     */
    public Nfa substitute(Map<String, Nfa> languages, Budget budget) {
        return Budget.withinMemory(Assembly.STEP, () -> Substitution.of(this, languages, budget));
    }

    /** Returns the subset automaton, which can have exponentially many states. */
    public Dfa determinise(Budget budget) {
        return Budget.withinMemory(Determinisation.STEP, () -> Determinisation.of(this, budget));
    }

    /**
     * Decides inclusion of languages by antichains, from both ends of the words, without determinising either automaton
     * in full.
     *
     * @return a shortest word that this automaton accepts and the other does not, if there is one
     */
    public Optional<Word> shortestWordOutside(Nfa other, Budget budget) {
        String step = "checking inclusion";
        return with(
                other,
                step,
                budget,
                (left, right) -> Inclusion.shortestOutside(left, right, each -> new Subsets(each, budget), step, budget)
                        .map(left.alphabet()::word));
    }

    /** Returns whether the two accept the same words. If not, {@link #shortestWordOutside} finds one that differs. */
    public boolean isEquivalentTo(Nfa other, Budget budget) {
        return equals(other)
                || (shortestWordOutside(other, budget).isEmpty()
                        && other.shortestWordOutside(this, budget).isEmpty());
    }

    /** Applies an operation to this automaton and another, over one alphabet. */
    private <T> T with(Nfa other, String step, Budget budget, BiFunction<Nfa, Nfa, T> operation) {
        return Budget.withinMemory(step, () -> {
            CommonAlphabet common = CommonAlphabet.of(this, other, budget);
            return operation.apply(common.carry(this), common.carry(other));
        });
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

    /**
     * Returns whether the other automaton has an equal alphabet, and the same states and transitions under the same
     * numbers. {@link #isEquivalentTo} compares languages.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Nfa that
                && Arrays.equals(initial, that.initial)
                && accepting.equals(that.accepting)
                && Arrays.equals(offsets, that.offsets)
                && Arrays.equals(transitions, 0, transitionCount(), that.transitions, 0, transitionCount())
                && alphabet.equals(that.alphabet);
    }

    @Override
    public int hashCode() {
        int hash = Objects.hash(Arrays.hashCode(initial), accepting, Arrays.hashCode(offsets));
        for (int t = 0; t < transitionCount(); t++) {
            hash = 31 * (31 * hash + letter(t)) + target(t);
        }
        return hash;
    }

    @Override
    public String toString() {
        return "automaton with " + stateCount() + " states and " + transitionCount() + " transitions";
    }

    /** Merges the states that get the same number, and drops those that get -1. */
    Nfa renumber(int[] number, int count, Pace pace) {
        return Trimming.renumber(this, number, count, pace);
    }

    /** Collects states and transitions in any order. */
    public static final class Builder {
        private final Alphabet alphabet;
        private final IntArrayList initial = new IntArrayList();
        private final BitSet accepting = new BitSet();
        private final IntArrayList sources = new IntArrayList();
        private final LongArrayList moves = new LongArrayList();
        private final EmptyMoves emptyMoves = new EmptyMoves();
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

        /** Starts with the states of an automaton, initial and accepting as they are there. */
        Builder statesOf(Nfa automaton) {
            initial.addAll(automaton.initial);
            accepting.or(automaton.accepting);
            return addStates(automaton.stateCount());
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

        /** Adds a transition on the letter that matches a label crossed forwards, and so on all labels of its class. */
        public Builder transition(int source, String label, int target) {
            int labelClass = alphabet.classOf(label);
            if (labelClass < 0) {
                throw new IllegalArgumentException("the alphabet lacks the label " + Tokens.spell(label));
            }
            return transition(source, Alphabet.letter(labelClass, false), target);
        }

        /** Adds a move that reads nothing. {@link #build} replaces such moves by transitions; the states stay. */
        public Builder emptyMove(int source, int target) {
            emptyMoves.add(Objects.checkIndex(source, states), Objects.checkIndex(target, states));
            return this;
        }

        /** Returns the automaton. */
        public Nfa build() {
            return emptyMoves.foldInto(withoutEmptyMoves(), pace);
        }

        private Nfa withoutEmptyMoves() {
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
