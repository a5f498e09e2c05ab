package org.pathlens.losslessness;

import java.util.Locale;

/** What can be asked of a given rewriting, a {@link Candidate}. */
public enum Criterion {
    /** On the full extension of every database, it gives only answers of the query. */
    SOUND,
    /** It is sound, and on every extension it gives all answers of the maximal rewriting. */
    MAXIMAL,
    /** It is sound, and on the full extension of every database it gives all the query's answers. */
    EXACT,
    /** It is sound, and on every extension it gives all certain answers. */
    PERFECT;

    /** Returns the name in lower case. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
