package org.pathlens.graph.table;

import java.util.function.Consumer;
import org.pathlens.automata.names.Tokens;

/**
 * Looks for signs that a table was cut off. Many whole files lack the last line end, so that alone shows nothing in a
 * small one.
 */
final class LastRow {
    static final String MAY_BE_CUT = "the last line has no line end, so the file may have been cut short";

    private LastRow() {}

    /**
     * Refuses a row without a line end that is surely cut, and warns of one that may be.
     *
     * @param isClosed whether its line ends with a quote or a separator, so that no name is cut
     */
    static void check(Row row, boolean isClosed, Layout layout, Consumer<String> warnings) {
        Sample above = layout.sample().above(row.line());
        int last = row.width() - 1;
        String name = row.text(last);
        boolean isShort = !isClosed && above.all(last + 1, text -> !text.isEmpty());
        boolean isOpenIri = name.startsWith("<")
                && !name.endsWith(">")
                && above.count(last, Cells::isIri) + (Cells.isIri(row.text(0)) ? 1 : 0) > 0;
        if (!isClosed && (isOpenIri || (isShort && above.size() > 1))) {
            throw row.error("the file seems to be cut short: its last line has no line end, and "
                    + (isOpenIri ? "stops within an IRI" : "fewer cells than the others")
                    + "; if " + row + " is whole, add the line end");
        }
        if (isShort
                || row.line() > Dialect.SAMPLE_ROWS
                || (!isClosed && layout.columns().uses(last) && looksCut(name, last, above))) {
            warnings.accept(MAY_BE_CUT + ", after " + Tokens.quote(name.substring(Math.max(0, name.length() - 40))));
        }
    }

    /** Whether a new name is the start of another, or shorter than all in a column of codes of one length. */
    private static boolean looksCut(String name, int column, Sample above) {
        if (above.size() == 0 || above.has(name)) {
            return false;
        }
        int length = above.rows().get(0).text(column).length();
        return above.count(column, other -> other.startsWith(name)) + above.count(0, other -> other.startsWith(name))
                        > 0
                || (above.size() > 2 && name.length() < length && above.all(column, other -> other.length() == length));
    }
}
