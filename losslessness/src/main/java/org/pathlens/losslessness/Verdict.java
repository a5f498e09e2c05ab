package org.pathlens.losslessness;

import java.util.Optional;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Word;

/** Whether a {@link Property} holds, with the evidence. */
public sealed interface Verdict {
    /**
     * The property holds.
     *
     * @param example for {@link Property#NONEMPTY}, a shortest word of the rewriting
     */
    record Holds(Optional<Word> example) implements Verdict {}

    /**
     * The property does not hold.
     *
     * @param counterexample there is one for every property but {@link Property#NONEMPTY}; for a {@link Criterion}, see
     *     {@link Judgement}
     */
    record Fails(Optional<Counterexample> counterexample) implements Verdict {}

    /**
     * A limit was reached first. This says nothing about the property.
     *
     * @param limit which limit, and in what step
     */
    record Undecided(LimitException limit) implements Verdict {}
}
