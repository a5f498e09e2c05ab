package org.pathlens.conjunctive.expansion;

import java.util.List;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.IntSets;

/** The {@link Words} of each view, made on first use and kept with all that has been learnt about them. */
final class ViewWords {
    /** How the two objects of a tuple relate. */
    enum Ends {
        SAME(0),
        DISTINCT(1),
        MAY_MERGE(2);

        final int index;

        Ends(int index) {
            this.index = index;
        }
    }

    private final List<Nfa> definitions;
    private final Words[][] made;
    private final Budget budget;

    ViewWords(List<Nfa> definitions, Budget budget) {
        this.definitions = definitions;
        this.made = new Words[definitions.size()][Ends.values().length];
        this.budget = budget;
    }

    Words of(int view, Ends ends) {
        Nfa definition = definitions.get(view);
        Ends sort = IntSets.anyAccepting(definition, definition.initialStates()) ? ends : Ends.DISTINCT;
        if (made[view][sort.index] == null) {
            // From an object to itself the empty word adds nothing to a database, so no other word can do better.
            made[view][sort.index] = sort == Ends.SAME
                    ? new ListedWords(List.of(new int[0]), definition.alphabet(), budget)
                    : Words.of(definition, sort == Ends.MAY_MERGE, budget);
        }
        return made[view][sort.index];
    }
}
