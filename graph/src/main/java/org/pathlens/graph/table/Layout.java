package org.pathlens.graph.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.graph.table.Header.Role;

/**
 * Where a table keeps the parts of an edge, told from its first rows.
 *
 * @param header the row of column names, if there is one; edges start below it
 * @param label the column of labels, or -1 in a table of pairs
 * @param width the number of columns; a row may not have more
 */
public record Layout(@Nullable Row header, int source, int label, int target, int width) {
    private static final int ROWS_TO_STAND_OUT = 8;

    /**
     * Finds the header, or makes sure that there is none.
     *
     * @param needed the number of cells that an edge takes, 2 or 3
     * @throws InputException if a row could be either data or a header or title
     */
    public static Layout detect(List<Row> rows, int needed, BiConsumer<Row, String> warnings) {
        int index = Header.find(rows, needed);
        if (index < 0) {
            checkFirstRowIsData(rows.stream().filter(row -> !row.isComment()).toList(), needed, warnings);
            return new Layout(null, 0, needed == 2 ? -1 : 1, needed - 1, needed);
        }
        Row row = rows.get(index);
        for (Row above : rows.subList(0, index)) {
            if (above.filled() >= needed && !above.isComment()) {
                throw above.error("this row could be an edge or a title, as line " + row.line()
                        + " looks like a header; remove a title, or put " + headerFor(needed) + " first");
            }
        }
        Header header = new Header(row);
        // Three usual names are always a header, whatever follows: that is how tables are written.
        if (header.usualNames(needed) < 3 && recurs(row, rows.subList(index + 1, rows.size()))) {
            throw row.error("the row " + row + " could be a header or an edge, as its names occur below too; "
                    + (needed == 3
                            ? "start the file with " + headerFor(needed)
                            : "start the file with a header of other names, such as subject and object"));
        }
        if (index > 0) {
            warnings.accept(
                    rows.get(0), "skipped what stands above the header on line " + row.line() + ": " + rows.get(0));
        }
        int source = header.column(Role.SOURCE, needed);
        int label = needed == 2 ? -1 : header.column(Role.LABEL, needed);
        int target = header.column(Role.TARGET, needed);
        for (Role role : Role.values()) {
            for (int column : header.candidates(role)) {
                if (column != source && column != label && column != target) {
                    warnings.accept(
                            row, "the column " + Tokens.quote(row.text(column)) + " is not used as the " + role);
                }
            }
        }
        return new Layout(row, source, label, target, row.width());
    }

    public static String headerFor(int needed) {
        return needed == 2 ? "a header that names source and target" : "a header that names source, label and target";
    }

    private static void checkFirstRowIsData(List<Row> rows, int needed, BiConsumer<Row, String> warnings) {
        if (rows.isEmpty() || recurs(rows.get(0), rows.subList(1, rows.size()))) {
            return;
        }
        Row first = rows.get(0);
        Header header = new Header(first);
        if (header.usualNames(needed) >= 2 && first.width() >= needed) {
            throw first.error("the row " + first + " looks like a header, but names no "
                    + header.missing(needed).get(0) + " column; rename that column, or if the row is an edge put "
                    + headerFor(needed) + " above it");
        }
        Set<String> labels = new HashSet<>();
        for (Row row : rows) {
            labels.add(row.text(1));
        }
        boolean standsOut = rows.size() >= ROWS_TO_STAND_OUT && 3 * labels.size() <= rows.size();
        if (first.width() == needed && rows.size() > 1 && (standsOut || header.usualNames(needed) > 0)) {
            warnings.accept(
                    first, "read " + first + " as an edge; if it is a header, replace it by " + headerFor(needed));
        }
    }

    /** Whether a name in the row occurs in one of the others, as a column's name hardly would. */
    private static boolean recurs(Row row, List<Row> others) {
        Set<String> names = new HashSet<>();
        for (Row.Cell cell : row.cells()) {
            names.add(cell.text());
        }
        names.remove("");
        for (Row other : others) {
            for (Row.Cell cell : other.cells()) {
                if (names.contains(cell.text())) {
                    return true;
                }
            }
        }
        return false;
    }
}
