package org.pathlens.graph.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;

/** Splits text into rows with FastCSV, keeping which cells were quoted. Empty rows are passed over. */
public final class RowScanner {
    private static final char NO_QUOTE = '\uFFFF';

    private final Dialect dialect;
    private final Collector collector = new Collector();
    private final Iterator<Row> records;

    public RowScanner(Reader text, Dialect dialect) {
        this.dialect = dialect;
        records = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .quoteCharacter(dialect.terms() ? NO_QUOTE : '"')
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .build(collector, text)
                .iterator();
    }

    /** Returns the next row, or null at the end. */
    @Nullable
    public Row next() throws IOException {
        try {
            while (records.hasNext()) {
                Row row = records.next();
                // Programs that quote every cell write an empty row as "","","". In TSV that is an edge of empty names.
                if (row.width() > 0 && (dialect.separator() == '\t' || row.filled() > 0)) {
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof Error error) {
                throw error;
            } else if (cause instanceof RuntimeException ours && !(cause instanceof CsvParseException)) {
                throw ours;
            }
            String message = String.valueOf(cause.getMessage());
            if (message.contains("closing quote")) {
                throw collector.quotingError("goes on after its closing quote");
            }
            throw collector.quotingError(
                    message.contains("Unclosed")
                            ? "opens a quote that is never closed"
                            : "is too long, or its quote is never closed");
        }
    }

    private final class Collector extends CsvCallbackHandler<Row> {
        private final List<Row.Cell> cells = new ArrayList<>();
        private int line;

        @Override
        protected void beginRecord(long startingLineNumber) {
            line = (int) Math.min(startingLineNumber, Integer.MAX_VALUE);
            cells.clear();
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            cells.add(new Row.Cell(
                    quoted ? new String(buffer, offset, length) : bare(buffer, offset, offset + length), quoted));
        }

        private String bare(char[] buffer, int from, int to) {
            int start = from;
            int end = to;
            while (start < end && Cells.isPadding(buffer[start])) {
                start++;
            }
            while (start < end && Cells.isPadding(buffer[end - 1])) {
                end--;
            }
            String text = new String(buffer, start, end - start);
            if (text.startsWith("\"")) {
                if (dialect.terms() && Cells.isLiteral(text)) {
                    return text;
                }
                throw dialect.terms()
                        ? error("starts with a quote but is no N-Triples literal, though the table holds RDF terms")
                        : error("has a no-break space before its opening quote; remove the space");
            }
            for (int i = start; i < end; i++) {
                if (buffer[i] < ' ' && buffer[i] != '\t') {
                    throw error(String.format(
                            "holds the control character U+%04X; remove it, or quote the cell if it is part of the name",
                            (int) buffer[i]));
                }
            }
            return Cells.normalise(text);
        }

        InputException quotingError(String fault) {
            return error(fault + "; to keep quotes in a name, quote the whole cell and double them: \"\"\"a\"\" b\"");
        }

        private InputException error(String fault) {
            return new InputException("", line, 0, "cell " + (cells.size() + 1) + " " + fault, "");
        }

        @Override
        protected Row buildRecord() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isMissing()) {
                width--;
            }
            return new Row(line, List.copyOf(width == cells.size() ? cells : cells.subList(0, width)));
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return cells.size();
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {
            throw new AssertionError("FastCSV is not asked to find comments");
        }

        @Override
        protected void setEmpty() {
            cells.clear();
        }
    }
}
