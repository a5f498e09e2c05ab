package org.pathlens.losslessness;

import java.util.Optional;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Word;

/**
 * Whether a {@link Candidate} meets a {@link Criterion}, with the evidence.
 *
 * @param verdict if it fails, it has a counterexample: for {@link Criterion#SOUND} a database with a false answer, for
 *     {@link Criterion#EXACT} a database with a missed answer, and for the others an extension with a missed certain answer.
 *     Only a false answer by context-free views can be too long to show
 * @param basis the criterion that the counterexample is to. That is the one asked, unless the candidate fails one that it
 *     implies: sound, or for perfect, maximal
 * @param falseWord if the candidate is not sound, its word of view names that gives the false answer
 */
public record Judgement(Verdict verdict, Criterion basis, Optional<Word> falseWord) {
    /**
     * Returns whether the criterion is met.
     *
     * @throws LimitException if that was not decided
     */
    public boolean holds() {
        if (verdict instanceof Verdict.Undecided undecided) {
            throw undecided.limit();
        }
        return verdict instanceof Verdict.Holds;
    }

    /** Returns the counterexample, if the criterion is known not to be met. */
    public Optional<Counterexample> counterexample() {
        return verdict instanceof Verdict.Fails fails ? fails.counterexample() : Optional.empty();
    }
}
