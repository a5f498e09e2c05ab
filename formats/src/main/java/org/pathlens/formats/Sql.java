package org.pathlens.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Nfa;
import org.pathlens.rewriting.Rewriting;

/**
 * Writes a rewriting as one recursive SQL query, which walks the product of the tuples with the rewriting's minimal
 * automaton. Its recursion is linear and drops repeated rows, so it ends on cyclic data, after at most n²k rows for n
 * objects and k states. SQLite, DuckDB and PostgreSQL run the same text.
 */
public final class Sql {
    /** SQLite allows 500 queries in one union. */
    private static final int MAX_UNITED = 200;

    private static final String HEADING = "-- The pairs of objects that the rewriting joins.\n";
    private static final String NOTHING = """
            SELECT CAST(NULL AS VARCHAR) AS source, CAST(NULL AS VARCHAR) AS target
            FROM (VALUES (0)) AS nothing_matches WHERE 1 = 0;
            """;

    private final Nfa words;
    private final SqlTables tables;
    private final List<String> views;
    /** Ends the names of the query's own tables, so that they hide none of the database's. */
    private final String suffix;

    private Sql(Nfa words, SqlTables tables, List<String> views) {
        this.words = words;
        this.tables = tables;
        this.views = views;
        Set<String> taken = tables.names(views).stream().map(SqlTables::folded).collect(Collectors.toSet());
        String ending = "";
        while (isAnyTaken(taken, ending)) {
            ending += "_";
        }
        suffix = ending;
    }

    private static boolean isAnyTaken(Set<String> taken, String ending) {
        return List.of("known", "transitions", "moves", "walks").stream()
                .anyMatch(name -> taken.contains(name + ending));
    }

    /**
     * Returns a query for the pairs that {@link Rewriting#on} gives, as the text columns {@code source} and {@code target}.
     * Rows with a null, and rows whose label is no view's name, are passed over.
     *
     * @throws InputException if a name cannot be written in SQL, or two views' tables could not be told apart
     */
    public static String of(Rewriting rewriting, SqlTables tables) {
        Nfa words = SoundWords.of(rewriting);
        // The empty word joins every object to itself, whichever view it occurs in.
        List<String> views = words.stateCount() > 0 && words.isAccepting(0)
                ? rewriting.views().names()
                : Arrays.stream(words.letters())
                        .mapToObj(letter -> name(letter, words))
                        .distinct()
                        .toList();
        return HEADING + (views.isEmpty() ? NOTHING : new Sql(words, tables, views).query());
    }

    private static String name(int letter, Nfa words) {
        return words.alphabet().representative(Alphabet.classOf(letter));
    }

    private String query() {
        List<String> definitions = new ArrayList<>();
        List<String> results = new ArrayList<>();
        definitions.add(define("known", "source, label, target", unionAll(tables.selects(views))));
        if (words.transitionCount() > 0) {
            definitions.add(define("transitions", "state, label, inverse, next_state", transitions()));
            definitions.add(define("moves", "source, state, target, next_state", moves()));
            definitions.add(define("walks", "source, target, state", """
                    SELECT source, target, next_state FROM moves%1$s WHERE state = 0
                        UNION
                        SELECT w.source, m.target, m.next_state
                        FROM walks%1$s AS w JOIN moves%1$s AS m ON m.source = w.target AND m.state = w.state""".formatted(suffix)));
            String accepting = IntStream.range(0, words.stateCount())
                    .filter(words::isAccepting)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(", "));
            results.add("SELECT DISTINCT source, target FROM walks" + suffix + " WHERE state IN (" + accepting + ")");
        }
        if (words.isAccepting(0)) {
            results.add("SELECT source, source AS target FROM known" + suffix);
            results.add("SELECT target, target FROM known" + suffix);
        }
        return "WITH RECURSIVE\n" + String.join(",\n", definitions) + "\n" + String.join("\nUNION ", results) + ";\n";
    }

    private String define(String name, String columns, String query) {
        return "  " + name + suffix + "(" + columns + ") AS (\n    " + query + ")";
    }

    private String transitions() {
        List<String> rows = new ArrayList<>();
        words.forEachTransition(
                (state, letter, next) -> rows.add("(" + state + ", " + SqlTables.literal(name(letter, words)) + ", "
                        + (Alphabet.isInverse(letter) ? 1 : 0) + ", " + next + ")"));
        return "VALUES " + String.join(",\n           ", rows);
    }

    private String moves() {
        String forwards = moves("source", "target", "0");
        return words.isTwoWay() ? unionAll(List.of(forwards, moves("target", "source", "1"))) : forwards;
    }

    private String moves(String from, String to, String inverse) {
        return """
                SELECT k.%1$s, t.state, k.%2$s, t.next_state
                    FROM known%4$s AS k JOIN transitions%4$s AS t ON t.label = k.label AND t.inverse = %3$s""".formatted(from, to, inverse, suffix);
    }

    private static String unionAll(List<String> selects) {
        String separator = "\n    UNION ALL\n    ";
        if (selects.size() <= MAX_UNITED) {
            return String.join(separator, selects);
        }
        List<String> parts = new ArrayList<>();
        for (int first = 0; first < selects.size(); first += MAX_UNITED) {
            List<String> some = selects.subList(first, Math.min(selects.size(), first + MAX_UNITED));
            parts.add("SELECT * FROM (" + String.join(separator, some) + ") AS part");
        }
        return String.join(separator, parts);
    }
}
