package org.pathlens.automata;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.pathlens.automata.names.Tokens;

/**
 * A sequence of labels, each crossed forwards or backwards.
 *
 * @param steps the steps, in order
 */
public record Word(List<Step> steps) {
    /**
     * One edge of a walk.
     *
     * @param label the edge's label
     * @param inverse whether the edge is crossed backwards
     */
    public record Step(String label, boolean inverse) {
        /** Returns the step as an expression. */
        @Override
        public String toString() {
            return (inverse ? "^" : "") + Tokens.spell(label);
        }
    }

    /** Copies the steps. */
    public Word {
        steps = List.copyOf(steps);
    }

    /** Returns the word that crosses the given labels forwards. */
    public static Word of(String... labels) {
        return new Word(
                Arrays.stream(labels).map(label -> new Step(label, false)).toList());
    }

    /** Returns the number of steps. */
    public int length() {
        return steps.size();
    }

    /** Returns the word as an expression, such as {@code a/^b}; the empty word is {@code ()}. */
    @Override
    public String toString() {
        return steps.isEmpty() ? "()" : steps.stream().map(Step::toString).collect(Collectors.joining("/"));
    }
}
