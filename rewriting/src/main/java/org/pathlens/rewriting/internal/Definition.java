package org.pathlens.rewriting.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Grammar;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.QueryAutomaton;
import org.pathlens.graph.Evaluation;
import org.pathlens.rewriting.contextfree.StandIn;

/** The words of one view: an automaton, or a grammar with its {@link StandIn} for one query. Threads may share it. */
final class Definition {
    private final Nfa words;
    private final @Nullable Grammar grammar;
    private final boolean hasRealWords;
    private final boolean twoWay;
    private volatile @Nullable Nfa inverse;

    private Definition(Nfa words, @Nullable Grammar grammar, boolean hasRealWords) {
        this.words = words;
        this.grammar = grammar;
        this.hasRealWords = hasRealWords;
        twoWay = (grammar == null ? words : grammar.steps()).isTwoWay();
    }

    /** The automaton must have no useless states. */
    static Definition of(Nfa words) {
        return new Definition(words, null, true);
    }

    static Definition of(Grammar grammar, QueryAutomaton query, Budget budget) {
        StandIn standIn = StandIn.of(grammar, query, budget);
        return new Definition(standIn.words(), grammar, standIn.isReal());
    }

    Nfa words() {
        return words;
    }

    Nfa inverse() {
        Nfa known = inverse;
        if (known == null) {
            known = words.inverse();
            inverse = known;
        }
        return known;
    }

    Optional<Grammar> grammar() {
        return Optional.ofNullable(grammar);
    }

    boolean isRegular() {
        return grammar == null;
    }

    /** Whether the automaton's words are words of the view. */
    boolean hasRealWords() {
        return hasRealWords;
    }

    boolean isTwoWay() {
        return twoWay;
    }

    boolean isOneWord() {
        return words.initialStates().length == 1
                && IntStream.range(0, words.stateCount())
                        .allMatch(state -> words.firstTransition(state + 1) - words.firstTransition(state)
                                == (words.isAccepting(state) ? 0 : 1));
    }

    Nfa wordsFor(Nfa automaton, Budget budget) {
        return grammar == null
                ? words
                : StandIn.of(grammar, QueryAutomaton.unsaturated(automaton), budget)
                        .words();
    }

    Evaluation evaluation(Budget budget) {
        return grammar == null ? Evaluation.of(words, budget) : Evaluation.of(grammar, budget);
    }
}
