package org.pathlens.rewriting;

import java.util.Locale;
import org.pathlens.automata.Query;
import org.pathlens.automata.internal.Tokens;

/**
 * A named query, of which some answers are known.
 *
 * @param name the label that its tuples have in an extension
 * @param definition the query
 * @param assumption how the known tuples relate to the query's answers on the hidden database
 */
public record View(String name, Query definition, Assumption assumption) {
    /** How a view's tuples relate to its definition's answers on the hidden database. */
    public enum Assumption {
        /** Every tuple is an answer. */
        SOUND,
        /** Every answer is a tuple. */
        COMPLETE,
        /** The tuples are the answers. */
        EXACT
    }

    /** Makes a sound view. */
    public View(String name, Query definition) {
        this(name, definition, Assumption.SOUND);
    }

    /** Returns whether every tuple is an answer: the view is sound or exact. */
    public boolean isSound() {
        return assumption != Assumption.COMPLETE;
    }

    /** Returns whether every answer is a tuple: the view is complete or exact. */
    public boolean isComplete() {
        return assumption != Assumption.SOUND;
    }

    /** Returns the view as a line of a views file. */
    @Override
    public String toString() {
        String mark = assumption == Assumption.SOUND ? "" : assumption.name().toLowerCase(Locale.ROOT) + " ";
        return mark + Tokens.spell(name) + " = " + definition;
    }
}
