package org.pathlens.formats;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Tokens;

/**
 * Where a database keeps the tuples of views: in one table, or in a table for each view. All names are quoted in SQL, so
 * they must have the case that the database has stored. Immutable.
 */
public final class SqlTables {
    /** PostgreSQL ignores the rest of a longer name. */
    private static final int SIGNIFICANT_BYTES = 63;

    /** The schema, if any, and the table; empty if each view has its own. */
    private final List<String> table;

    private final List<String> columns;

    private SqlTables(List<String> table, List<String> columns) {
        this.table = table;
        this.columns = columns;
    }

    /**
     * Returns one table with the columns {@code source}, {@code label} and {@code target}, as {@code materialize} writes
     * them. The label is the view's name.
     *
     * @param table a name, or a schema and a name with a dot between
     */
    public static SqlTables single(String table) {
        return new SqlTables(List.of(table.split("\\.", -1)), List.of("source", "label", "target"));
    }

    /** Returns a table for each view, which has the view's name and the columns {@code source} and {@code target}. */
    public static SqlTables perView() {
        return new SqlTables(List.of(), List.of("source", "target"));
    }

    /**
     * Returns these tables with other names for their columns, in the same order.
     *
     * @throws InputException unless there are three for a single table, or two for a table for each view
     */
    public SqlTables withColumns(List<String> names) {
        if (names.size() != columns.size()) {
            throw new InputException(
                    table.isEmpty()
                            ? "a table for each view needs two columns: source and target"
                            : "a single table needs three columns: source, label and target");
        }
        return new SqlTables(table, List.copyOf(names));
    }

    /** The names that the query's own tables must not hide. */
    List<String> names(List<String> views) {
        return table.isEmpty() ? views : table;
    }

    /** Queries that together give the source, label and target of the views' tuples, as text. There must be a view. */
    List<String> selects(List<String> views) {
        if (table.isEmpty()) {
            requireDistinct(views);
            return views.stream()
                    .map(view -> select(literal(view), identifier(view)))
                    .toList();
        }
        String name = table.stream().map(SqlTables::identifier).collect(Collectors.joining("."));
        String labels = views.stream().map(SqlTables::literal).collect(Collectors.joining(", "));
        return List.of(select(column(1), name) + "\n      AND " + text(column(1)) + " IN (" + labels + ")");
    }

    private String select(String label, String from) {
        String source = column(0);
        String target = column(columns.size() - 1);
        return "SELECT %s, %s, %s\n    FROM %s AS t WHERE %s IS NOT NULL AND %s IS NOT NULL"
                .formatted(text(source), text(label), text(target), from, source, target);
    }

    /** SQLite takes an unknown column in quotes for a string, unless it has a table before it. */
    private String column(int position) {
        return "t." + identifier(columns.get(position));
    }

    private static void requireDistinct(List<String> views) {
        Map<String, String> viewOfTable = new HashMap<>();
        for (String view : views) {
            byte[] bytes = Arrays.copyOf(view.getBytes(StandardCharsets.UTF_8), SIGNIFICANT_BYTES);
            String other = viewOfTable.put(folded(new String(bytes, StandardCharsets.UTF_8)), view);
            if (other != null) {
                throw new InputException("the views " + Tokens.spell(other) + " and " + Tokens.spell(view)
                        + " would be one table in a database that ignores case or cuts long names; use a single table");
            }
        }
    }

    static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static String text(String value) {
        return "CAST(" + value + " AS VARCHAR)";
    }

    static String literal(String value) {
        return quoted(value, "'");
    }

    private static String identifier(String name) {
        if (name.isEmpty()) {
            throw new InputException("a table or a column in SQL needs a name that is not empty");
        }
        return quoted(name, "\"");
    }

    private static String quoted(String text, String quote) {
        if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw new InputException("the name " + Tokens.quote(text) + " has a character that SQL cannot hold");
        }
        return quote + text.replace(quote, quote + quote) + quote;
    }
}
