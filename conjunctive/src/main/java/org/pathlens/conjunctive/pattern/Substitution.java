package org.pathlens.conjunctive.pattern;

import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Nfa;
import org.pathlens.rewriting.internal.Expansion;
import org.pathlens.rewriting.internal.Problem;

/** Turns a query over view names into the query over labels that has its answers on the full extension. */
public final class Substitution {
    private Substitution() {}

    public static Union of(Union overViews, Problem views) {
        return overViews.withPaths(path -> Expansion.of(skippingEmptyWords(path, views), views));
    }

    /** Lets runs skip the views that have the empty word, and drops those that have no word. */
    private static Nfa skippingEmptyWords(Nfa path, Problem views) {
        Nfa.Builder result = States.of(path);
        path.forEachTransition((source, letter, target) -> {
            if (!views.isEmpty(Alphabet.classOf(letter))) {
                result.transition(source, letter, target);
            }
            if (views.hasEmptyWord(Alphabet.classOf(letter))) {
                result.emptyMove(source, target);
            }
        });
        return result.build();
    }
}
