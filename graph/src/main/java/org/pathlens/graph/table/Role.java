package org.pathlens.graph.table;

import java.util.List;
import java.util.Locale;

/** What a column holds, and the names that it is known by, in lower case and without punctuation. */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
enum Role {
    SOURCE(
            "source subject from src head start node1 origin s sourceid sourcenode startid startnode fromid fromnode fromnodeid",
            "source subject subj sub from src head start origin",
            "h u x i"),
    TARGET(
            "target object to dst tail end node2 dest destination o targetid targetnode endid endnode toid tonode tonodeid",
            "target object obj to dst tail end dest destination tgt trg",
            "t v y j"),
    LABEL(
            "label predicate type relation relationship rel view property edge p edgelabel edgetype relationtype viewname",
            "predicate pred relation relationship rel property prop interaction metaedge",
            "r l");

    /** The first names of the three roles are the usual ones, and go together by position. */
    static final int USUAL = 3;
    /** As many of the source and the target go together. */
    static final int PAIRED = 7;

    private static final List<String> NOUNS =
            words("id ids node nodeid vertex vertexid entity entityid name key index idx uri iri");
    private static final List<String> NUMBERED = words("node entity vertex id arg");

    private final List<String> names;
    private final List<String> stems;
    private final List<String> letters;

    Role(String names, String stems, String letters) {
        this.names = words(names);
        this.stems = words(stems);
        this.letters = words(letters);
    }

    static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    /** The roles of a table with two or three columns. */
    static List<Role> needed(int width) {
        return List.of(values()).subList(0, width);
    }

    /** The names that make a header wherever they stand. */
    List<String> names() {
        return names;
    }

    /** The words that longer names for the role are made from. */
    List<String> stems() {
        return stems;
    }

    /** Whether a name is made like those, as {@code head_entity} or {@code entity1}. It counts where they are absent. */
    boolean isSuggestedBy(String key) {
        for (String stem : stems) {
            if (key.startsWith(stem)) {
                String rest = key.substring(stem.length());
                if (rest.isEmpty() || NOUNS.contains(rest) || (this == LABEL && rest.equals("type"))) {
                    return true;
                }
            } else if (key.endsWith(stem) && NOUNS.contains(key.substring(0, key.length() - stem.length()))) {
                return true;
            }
        }
        return this != LABEL
                && key.endsWith(this == SOURCE ? "1" : "2")
                && NUMBERED.contains(key.substring(0, key.length() - 1));
    }

    /** Whether a name is a letter that stands for the role, in a row that is known to be a header. */
    boolean isAbbreviatedBy(String key) {
        return letters.contains(key);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
