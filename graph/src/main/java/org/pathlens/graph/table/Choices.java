package org.pathlens.graph.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;

/**
 * What the user has said about a table. Whatever is null or empty is told from its content.
 *
 * @param label the label of all edges, in a table of pairs
 * @param columns those of the source, the label unless it is given, and the target: names, or positions from 1
 */
public record Choices(
        @Nullable String label,
        List<String> columns,
        @Nullable Character separator,
        @Nullable Boolean header) {
    public static final Choices NONE = new Choices(null, List.of(), null, null);

    /** Refuses choices that contradict each other. */
    void check() {
        if (!columns.isEmpty() && columns.size() != needed()) {
            throw new InputException(
                    label == null
                            ? "two columns are chosen, so the edges have no label; give them one as NAME=FILE, or "
                                    + advice()
                            : "three columns are chosen, but the label is given; " + advice());
        } else if (namesColumns() && deniesHeader()) {
            throw new InputException("without a header, columns have no names; choose them by position from 1");
        }
    }

    boolean promisesHeader() {
        return Boolean.TRUE.equals(header) || namesColumns();
    }

    boolean deniesHeader() {
        return Boolean.FALSE.equals(header);
    }

    /** The number of cells that an edge takes. */
    int needed() {
        return label == null ? 3 : 2;
    }

    /** Whether a column is chosen by its name, so that there must be a header. */
    boolean namesColumns() {
        for (String column : columns) {
            if (!Columns.isPosition(column)) {
                return true;
            }
        }
        return false;
    }

    /** The end of a message about columns. */
    String advice() {
        return "choose columns with " + (label == null ? "--columns SOURCE,LABEL,TARGET" : "--columns SOURCE,TARGET")
                + ", by name or by position from 1";
    }
}
