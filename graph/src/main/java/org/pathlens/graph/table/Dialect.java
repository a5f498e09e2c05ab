package org.pathlens.graph.table;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.pathlens.automata.InputException;

/**
 * How a table separates and quotes its cells.
 *
 * @param terms whether cells are RDF terms, so that quotes belong to literals and are kept
 */
public record Dialect(char separator, boolean terms) {
    /** The rows that a table's dialect and layout are told from. */
    static final int SAMPLE_ROWS = 200;

    /**
     * Picks the separator that gives a header, or else the most rows of the right width. A tab wins a tie.
     *
     * @param sample the first lines of the table
     * @param width the number of cells that an edge takes
     */
    public static Dialect detect(String sample, int width) throws IOException {
        Dialect best = new Dialect('\t', holdsTerms(sample));
        int bestScore = sample.indexOf('\t') < 0 ? 0 : best.score(sample, width);
        for (char separator : new char[] {',', ';'}) {
            Dialect next = new Dialect(separator, false);
            int score = sample.indexOf(separator) < 0 ? 0 : next.score(sample, width);
            if (score > bestScore) {
                best = next;
                bestScore = score;
            } else if (score == bestScore && score > 1 && best.separator == ',') {
                throw new InputException(
                        "",
                        1,
                        0,
                        "both commas and semicolons could separate the cells; add a header to show which",
                        "");
            }
        }
        return best;
    }

    /** The first rows, up to any that is malformed: reading the table itself will report that one. */
    public List<Row> firstRows(String sample) throws IOException {
        List<Row> first = new ArrayList<>();
        RowScanner rows = new RowScanner(new StringReader(sample), this);
        try {
            Row row;
            while (first.size() < SAMPLE_ROWS && (row = rows.next()) != null) {
                first.add(row);
            }
        } catch (InputException malformed) {
            return first;
        }
        return first;
    }

    private int score(String sample, int width) throws IOException {
        List<Row> rows = firstRows(sample);
        int header = Header.find(rows, width);
        if (header >= 0) {
            return Integer.MAX_VALUE - rows.get(header).line();
        }
        int score = 1;
        for (Row row : rows) {
            score += row.isComment() || row.width() < 2 ? 0 : row.width() == width ? 3 : 1;
        }
        return score;
    }

    /** Whether some tab-separated cell can only be an RDF term, and every quote opens a literal. */
    private static boolean holdsTerms(String sample) {
        boolean found = false;
        int start = 0;
        for (int end = 0; end <= sample.length(); end++) {
            if (end == sample.length() || "\t\r\n".indexOf(sample.charAt(end)) >= 0) {
                String cell = sample.substring(start, end).trim();
                if (cell.startsWith("\"") && !Cells.isLiteral(cell)) {
                    return false;
                }
                found |= Cells.isSurelyTerm(cell);
                start = end + 1;
            }
        }
        return found;
    }
}
