package org.pathlens.automata;

import java.util.List;
import java.util.Optional;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.NumberedStates;

/**
 * A deterministic automaton that is given by a rule, not by a table. Implement it to try out a construction: the
 * searches make only the states that they need, and each counts against the {@link Budget}.
 *
 * @param <S> the states, which must be immutable, with {@code equals} and {@code hashCode}
 */
public interface LazyAutomaton<S> {
    /** Returns the steps that the automaton reads. A word with any other is rejected. */
    List<Word.Step> steps();

    /** Returns the state of the empty word. */
    S initial();

    /** Returns the state after one of the {@link #steps}. */
    S next(S state, Word.Step step);

    /** Returns whether a word that leads to the state is accepted. */
    boolean accepts(S state);

    /** Returns true only if no word is accepted from the state, so that searches need not go on from it. */
    default boolean isDead(S state) {
        return false;
    }

    /**
     * Returns true only if every word that is accepted from the first state is accepted from the second. Searches for a
     * word then follow just one of the two.
     */
    default boolean isBelow(S state, S other) {
        return false;
    }

    /** Builds all states, and returns the minimal automaton. Its alphabet has the labels of the steps, in their order. */
    default Dfa toDfa(Budget budget) {
        NumberedStates<S> states = new NumberedStates<>(this, budget);
        return Budget.withinMemory(
                        NumberedStates.STEP, () -> states.explore(states.letters(), NumberedStates.STEP, budget))
                .minimise(budget);
    }

    /** Returns a shortest word that is accepted, if there is one. */
    default Optional<Word> shortestWord(Budget budget) {
        NumberedStates<S> states = new NumberedStates<>(this, budget);
        return Budget.withinMemory(
                        NumberedStates.STEP,
                        () -> Antichains.shortestAccepted(states, states.letters(), NumberedStates.STEP, budget))
                .map(states.alphabet()::word);
    }

    /** Returns a shortest one of the given words that is rejected, if there is one. */
    default Optional<Word> shortestRejected(Nfa words, Budget budget) {
        CommonAlphabet common = new CommonAlphabet(List.of(NumberedStates.alphabetOf(this), words.alphabet()), budget);
        NumberedStates<S> states = new NumberedStates<>(this, common.alphabet(), budget);
        return Budget.withinMemory(
                        NumberedStates.STEP,
                        () -> Antichains.shortestRejected(common.carry(words), states, NumberedStates.STEP, budget))
                .map(common.alphabet()::word);
    }
}
