package org.pathlens.losslessness;

import java.util.Locale;

/** The sets of pairs that a {@link Crosscheck} compares. Each contains the one before. */
public enum AnswerSet {
    /** What the maximal rewriting finds on the extension. */
    REWRITING,
    /** What the linear fragment finds on the database. It is in the chain only for the full extension of regular views. */
    FRAGMENT,
    /** What is certain from the extension. */
    CERTAIN,
    /** What the query finds on the database. */
    QUERY;

    /** Returns the name in lower case. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
