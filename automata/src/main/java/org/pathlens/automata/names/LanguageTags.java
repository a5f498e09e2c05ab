package org.pathlens.automata.names;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How one graph spells its language tags. Data has both {@code en-GB}, as {@link RdfTerms} does, and {@code en-gb}. A tag
 * stays in lower case if that is how it came first, so that data with one spelling prints as it was written.
 */
public final class LanguageTags {
    private final Map<String, String> spellings = new HashMap<>();
    private final Set<String> settled = ConcurrentHashMap.newKeySet();

    /**
     * The graph's name for a term.
     *
     * @param name as {@link RdfTerms} spells it
     * @param written the term or its tag, as it was written
     */
    public String name(String name, String written) {
        int start = tagStart(name);
        if (name.indexOf('-', start) < 0) {
            return name;
        }
        String tag = name.substring(start);
        String lower = tag.toLowerCase(Locale.ROOT);
        String spelling = spellings.computeIfAbsent(tag, first -> written.endsWith(lower) ? lower : tag);
        settled.add(spelling);
        return name.substring(0, start) + spelling;
    }

    /** Whether a tag with a hyphen is known to be spelt as the graph has it. Any thread may ask. */
    public boolean isSettled(String tag) {
        return settled.contains(tag);
    }

    /** The other name that a term may have in a graph. */
    static String inLowerCase(String name) {
        int start = tagStart(name);
        return name.substring(0, start) + name.substring(start).toLowerCase(Locale.ROOT);
    }

    /** The offset of a literal's tag, or else the name's length. */
    private static int tagStart(String name) {
        int start = name.startsWith("\"") && !name.endsWith(">") ? name.lastIndexOf('"') + 1 : name.length();
        return name.startsWith("@", start) ? start + 1 : name.length();
    }
}
