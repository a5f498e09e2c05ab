package org.pathlens.losslessness;

import java.util.Locale;

/** What can be asked of a query and its views, with no data. */
public enum Property {
    /** The maximal rewriting has a word. */
    NONEMPTY,
    /** On the full extension of every database, the rewriting gives all the query's answers. */
    EXACT,
    /** On the full extension of every database, all the query's answers are certain. */
    LOSSLESS,
    /** On every extension, the rewriting gives all certain answers. */
    PERFECT,
    /** On the full extension of every database, the rewriting gives all certain answers. */
    PERFECT_ON_FULL,
    /** On every database, the linear fragment gives all answers that are certain from its full extension. */
    LINEAR;

    /** Returns the name in lower case with hyphens, such as {@code perfect-on-full}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
