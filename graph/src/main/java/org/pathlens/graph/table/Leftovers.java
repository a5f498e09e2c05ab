package org.pathlens.graph.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Tokens;
import org.pathlens.graph.store.EdgeStore;

/** Looks for what the program that wrote a table has left in its cells, and what would pass for names. The rules are ours. */
final class Leftovers {
    /** How databases, spreadsheets and data frames write that a value is missing. */
    private static final List<String> NO_VALUE = Role.words("\\N NULL NaN #N/A <NA>");

    /** These are names too, except among numbers and codes. */
    private static final List<String> PERHAPS_NO_VALUE = Role.words("NA N/A null nan None");

    /** What a data frame adds to whole numbers if some are missing, and what ends a statement. */
    private static final List<String> ENDINGS = Role.words(".0 . ; ,");

    private final Sample rows;
    private final Columns columns;

    Leftovers(Layout layout) {
        this.rows = layout.sample();
        this.columns = layout.columns();
    }

    /** Throws an {@link InputException} if each row is in brackets, as tuples and facts are printed. */
    void refuseTuples(Choices choices) {
        for (Row row : rows.rows()) {
            Row.Cell last = row.cell(row.width() - 1);
            if (row.cell(0).quoted() || last.quoted() || depth(row.text(0)) <= 0 || depth(last.text()) >= 0) {
                return;
            }
        }
        if (rows.size() > 0) {
            throw rows.rows()
                    .get(0)
                    .error("the rows are in brackets, like printed tuples or facts; remove the brackets, or if they"
                            + " belong to the names, " + choices.advice());
        }
    }

    private static int depth(String text) {
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += "([".indexOf(text.charAt(i)) >= 0 ? 1 : ")]".indexOf(text.charAt(i)) >= 0 ? -1 : 0;
        }
        return depth;
    }

    /** Tells the listener of a line and what is odd about its names. */
    void warnOfNames(BiConsumer<Integer, String> warnings) {
        warnOfEnding(columns.target(), columns.source(), warnings);
        warnOfEnding(columns.source(), columns.target(), warnings);
        List<Row> others = new ArrayList<>();
        for (Row row : rows.rows()) {
            if (!Preamble.isMarked(row.text(0))
                    && (Shape.of(row.text(columns.source())) != Shape.NUMBER
                            || Shape.of(row.text(columns.target())) != Shape.NUMBER)) {
                others.add(row);
            }
        }
        if (others.size() == 1 && rows.size() > 2 && isStray(others.get(0))) {
            warnings.accept(
                    others.get(0).line(), "read " + others.get(0) + " as an edge, though all others join numbers");
        }
    }

    /** Whether no other message is about a row: as the first one, as too short, or for a missing value. */
    private boolean isStray(Row row) {
        return row.line() > 1
                && row.width() > columns.last()
                && !markers().contains(row.text(columns.source()))
                && !markers().contains(row.text(columns.target()));
    }

    private void warnOfEnding(int column, int other, BiConsumer<Integer, String> warnings) {
        for (String ending : ENDINGS) {
            if (rows.size() == 0 || !rows.rows().get(0).text(column).endsWith(ending)) {
                continue;
            }
            Set<String> others = rows.names(other);
            for (Row row : rows.rows()) {
                String name = row.text(column);
                String stem = name.substring(0, Math.max(0, name.length() - ending.length()));
                if (name.endsWith(ending) && others.contains(stem.strip())) {
                    warnings.accept(
                            row.line(),
                            Tokens.quote(name) + " and " + Tokens.quote(stem.strip()) + " are two nodes, though they"
                                    + " differ only in an ending that one column seems to have");
                    return;
                }
            }
        }
    }

    /** The signs for a missing value that are nodes. They would join all rows that lack a value. */
    List<String> markersAmong(EdgeStore graph) {
        List<String> found = new ArrayList<>();
        for (String marker : markers()) {
            if (graph.hasNode(marker)) {
                found.add(marker);
            }
        }
        return found;
    }

    private List<String> markers() {
        List<String> markers = new ArrayList<>(NO_VALUE);
        if (rows.size() > 0 && Shape.of(rows.rows().get(0).text(columns.source())) != Shape.WORD) {
            markers.addAll(PERHAPS_NO_VALUE);
        }
        return markers;
    }
}
