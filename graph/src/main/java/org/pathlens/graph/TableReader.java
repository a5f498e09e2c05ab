package org.pathlens.graph;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.graph.store.LabelWatch;
import org.pathlens.graph.table.Cells;
import org.pathlens.graph.table.Dialect;
import org.pathlens.graph.table.Layout;
import org.pathlens.graph.table.Row;
import org.pathlens.graph.table.RowScanner;

/**
 * Reads edges from TSV and CSV files, as a stream. Immutable.
 *
 * <ul>
 *   <li>Bytes are decoded by {@link TextFiles}. Tabs, commas or semicolons separate the cells.
 *   <li>A header names the columns, as source/label/target, subject/predicate/object, from/type/to and the like, in any
 *       order and case. It allows a title above it and further columns. Without one, the columns are source, label and
 *       target.
 *   <li>A cell in double quotes is exact, and a quote in it is doubled. Any other cell is trimmed, its no-break spaces
 *       become spaces, and its accents are composed.
 *   <li>In a tab-separated table of RDF terms, quotes belong to the literals and are kept. A label that is an IRI in
 *       angle brackets loses them.
 *   <li>Empty rows and comments, which start with {@code #} and a space, are skipped.
 * </ul>
 *
 * What could be read in two ways is an {@link InputException} with the file and line. The builder then holds the edges
 * that came before it.
 */
public final class TableReader {
    private static final int SAMPLE_CHARS = 1 << 16;

    private final Graph.Builder graph;
    private final Budget budget;
    private final @Nullable String fixedLabel;
    private final UnaryOperator<String> labelMapping;
    private final Consumer<String> warnings;

    private TableReader(
            Graph.Builder graph,
            Budget budget,
            @Nullable String fixedLabel,
            UnaryOperator<String> labelMapping,
            Consumer<String> warnings) {
        this.graph = graph;
        this.budget = budget;
        this.fixedLabel = fixedLabel;
        this.labelMapping = labelMapping;
        this.warnings = warnings;
    }

    /** Returns a reader that adds the edges of three-column tables to a graph, within a budget. */
    public static TableReader into(Graph.Builder graph, Budget budget) {
        return new TableReader(graph, budget, null, label -> label, warning -> {});
    }

    /** Returns this reader for two-column tables, whose rows are all edges with the given label. */
    public TableReader withLabel(String label) {
        return new TableReader(graph, budget, label, labelMapping, warnings);
    }

    /** Returns this reader showing labels to a check. An {@link InputException} from it is given the file and line. */
    public TableReader withLabelCheck(Consumer<String> check) {
        return withLabelMapping(label -> {
            check.accept(label);
            return label;
        });
    }

    /**
     * Returns this reader storing another label in place of each that it finds, which is asked for once. This replaces
     * a {@linkplain #withLabelCheck check}, and may throw as that does.
     */
    public TableReader withLabelMapping(UnaryOperator<String> mapping) {
        return new TableReader(graph, budget, fixedLabel, mapping, warnings);
    }

    /** Returns this reader telling the listener what it skipped or had to guess, with the file and line. */
    public TableReader withWarnings(Consumer<String> listener) {
        return new TableReader(graph, budget, fixedLabel, labelMapping, listener);
    }

    /** Reads a file. */
    public void read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            read(in, file.toString());
        }
    }

    /** Reads a stream to its end, and leaves it open. The source names it in messages. */
    public void read(InputStream in, String source) throws IOException {
        read(TextFiles.open(in, source, warnings), source);
    }

    /** Reads decoded text to its end, and leaves it open. The source names it in messages. */
    public void read(Reader text, String source) throws IOException {
        try {
            new Pass(source).read(new BufferedReader(text, SAMPLE_CHARS));
        } catch (InputException e) {
            throw e.in(source);
        }
    }

    /** The whole lines among the first characters, which are left to be read again. */
    private static String sample(BufferedReader text) throws IOException {
        char[] chars = new char[SAMPLE_CHARS];
        text.mark(SAMPLE_CHARS + 1);
        int length = 0;
        int read;
        while (length < chars.length && (read = text.read(chars, length, chars.length - length)) > 0) {
            length += read;
        }
        text.reset();
        String sample = new String(chars, 0, length);
        int lastLineEnd = Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r'));
        return length < chars.length || lastLineEnd < 0 ? sample : sample.substring(0, lastLineEnd);
    }

    /** The reading of one table. */
    private final class Pass {
        private final String source;
        private final int needed = fixedLabel == null ? 3 : 2;
        private final LabelWatch labels;
        private final Set<String> warned = new HashSet<>();

        Pass(String source) {
            this.source = source;
            this.labels = new LabelWatch(graph, source, labelMapping, warnings);
        }

        void read(BufferedReader text) throws IOException {
            String step = "reading " + source;
            String sample = sample(text);
            Dialect dialect = Dialect.detect(sample, needed);
            Layout layout = Layout.detect(dialect.firstRows(sample), needed, this::warn);
            Row header = layout.header();
            RowScanner rows = new RowScanner(text, dialect);
            int count = 0;
            boolean empty = true;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (count++ % 1024 == 0) {
                    budget.check(step);
                }
                if (header != null && row.line() <= header.line()) {
                    continue;
                }
                if (!row.isComment()) {
                    add(row, layout, dialect);
                    empty = false;
                } else if (row.width() == layout.width()) {
                    throw row.error("this row could be a comment or an edge; remove it, or quote its first cell");
                } else {
                    warn(row, "skipped as a comment, like any later row that starts with #");
                }
            }
            if (empty) {
                warnings.accept(source + ": the table has no edges");
            }
        }

        private void add(Row row, Layout layout, Dialect dialect) {
            checkShape(row, layout);
            String from = name(row, layout.source(), "source", dialect);
            String label = fixedLabel != null ? fixedLabel : name(row, layout.label(), "label", dialect);
            String to = name(row, layout.target(), "target", dialect);
            if (fixedLabel == null
                    && Cells.isIri(label)
                    && !row.cell(layout.label()).quoted()) {
                label = label.substring(1, label.length() - 1);
            }
            if (dialect.separator() == '\t'
                    && row.cell(layout.source()).quoted()
                            != row.cell(layout.target()).quoted()
                    && (couldBeLiteral(row.cell(layout.source()), to)
                            || couldBeLiteral(row.cell(layout.target()), from))) {
                throw row.error("beside an RDF term, the quotes in this row could mark a literal or a quoted cell;"
                        + " quote both nodes, writing a literal as \"\"\"text\"\"\", or use N-Triples");
            }
            graph.addEdge(from, labels.meet(label, row.line()), to);
        }

        private boolean couldBeLiteral(Row.Cell cell, String otherNode) {
            return cell.quoted() && Cells.isSurelyTerm(otherNode) && Cells.isLiteral('"' + cell.text() + '"');
        }

        private void checkShape(Row row, Layout layout) {
            Row header = layout.header();
            for (int column = layout.width(); column < row.width(); column++) {
                if (!row.text(column).isEmpty()) {
                    throw row.error(row.width() + " cells (" + row + "), but "
                            + (header == null
                                    ? "an edge has " + needed + "; quote a name that holds the separator, or add "
                                            + Layout.headerFor(needed) + " among the columns"
                                    : "the header has " + layout.width() + "; quote a name that holds the separator"));
                }
            }
            if (header == null && row.width() < needed) {
                String hint = row.width() == 2
                        ? "; a table of pairs needs a label, as in NAME=FILE"
                        : "; cells are separated by tabs, commas or semicolons, and a title needs a header below it";
                throw row.error("expected " + (needed == 2 ? "source and target" : "source, label and target")
                        + ", but found only " + row + hint);
            }
            if (header != null
                    && row.text(layout.source()).equals(header.text(layout.source()))
                    && row.text(layout.target()).equals(header.text(layout.target()))) {
                warn(row, "this row looks like the header again, and was read as an edge");
            }
        }

        private String name(Row row, int column, String role, Dialect dialect) {
            Row.Cell cell = row.cell(column);
            String text = cell.text();
            if (cell.isMissing()) {
                throw row.error("the " + role + " (cell " + (column + 1) + ") is missing in " + row);
            }
            if (cell.quoted() && text.isEmpty()) {
                warn(row, "\"\" was read as a name that is empty, not as a missing one");
            } else if (cell.quoted() && text.indexOf('\n') >= 0 && text.indexOf(dialect.separator()) >= 0) {
                warn(row, "a quoted name holds separators and line ends; if it is several rows, its quote is astray");
            }
            return text;
        }

        private void warn(Row row, String warning) {
            if (warned.add(warning)) {
                warnings.accept(source + ":" + row.line() + ": " + warning);
            }
        }
    }
}
