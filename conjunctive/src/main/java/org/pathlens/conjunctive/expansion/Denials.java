package org.pathlens.conjunctive.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.conjunctive.expansion.Support.Fact;

/**
 * The facts that the search for one counterexample has chosen to do without, and words that bear that out. A new match
 * is first met by denying one more fact. Only where no word allows that does a {@link DenialFormula} choose anew.
 */
final class Denials {
    private static final int[] NOTHING = {};

    private final Expansion expansion;
    private final Budget budget;
    /** The matches that the formula has not been told of. */
    private final List<Support> recent = new ArrayList<>();
    /** By tuple, the properties that its word must lack. */
    private Map<Integer, int[]> denied = new HashMap<>();

    private @Nullable DenialFormula formula;

    Denials(Expansion expansion, Budget budget) {
        this.expansion = expansion;
        this.budget = budget;
    }

    /** Changes the expansion so that it lacks this match and the earlier ones. Returns false if no expansion does. */
    boolean avoid(Support match) {
        List<Fact> facts = match.facts();
        if (facts.isEmpty()) {
            return false;
        }
        recent.add(match);
        for (int i = facts.size() - 1; i >= 0; i--) {
            if (denyToo(facts.get(i))) {
                return true;
            }
        }
        if (formula == null) {
            formula = new DenialFormula(expansion.tuples, budget);
        }
        recent.forEach(formula::add);
        recent.clear();
        Map<Integer, int[]> chosen = formula.solve();
        if (chosen == null) {
            return false;
        }
        denied = chosen;
        denied.forEach((tuple, properties) -> expansion.set(
                tuple, Objects.requireNonNull(expansion.tuples.words(tuple).without(properties))));
        return true;
    }

    private boolean denyToo(Fact fact) {
        int[] earlier = denied.getOrDefault(fact.tuple(), NOTHING);
        int[] properties = Arrays.copyOf(earlier, earlier.length + 1);
        properties[earlier.length] = fact.property();
        int[] word = expansion.tuples.words(fact.tuple()).without(properties);
        if (word == null) {
            return false;
        }
        if (Arrays.equals(word, expansion.word(fact.tuple()))) {
            throw new IllegalStateException("a word lacks a property that a match found in it");
        }
        denied.put(fact.tuple(), properties);
        expansion.set(fact.tuple(), word);
        return true;
    }
}
