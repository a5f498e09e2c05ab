package org.pathlens.bench.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table whose columns line up in a terminal too. */
public final class MarkdownTable {
    private final List<List<String>> rows = new ArrayList<>();

    public MarkdownTable(String... header) {
        rows.add(List.of(header));
    }

    /** Adds a row, and shows it on standard error as a sign of progress. */
    public void row(Object... cells) {
        if (cells.length != rows.get(0).size()) {
            throw new IllegalArgumentException("a row must have as many cells as the header");
        }
        List<String> row = Arrays.stream(cells).map(MarkdownTable::text).toList();
        rows.add(row);
        System.err.println("  " + String.join("; ", row));
    }

    private static String text(Object cell) {
        return cell instanceof Integer || cell instanceof Long
                ? Figures.count(((Number) cell).longValue())
                : cell.toString().replace("|", "\\|");
    }

    @Override
    public String toString() {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column ->
                        rows.stream().mapToInt(row -> row.get(column).length()).reduce(3, Math::max))
                .toArray();
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        return lines.stream()
                .map(line -> IntStream.range(0, widths.length)
                        .mapToObj(column -> String.format("%-" + widths[column] + "s", line.get(column)))
                        .collect(Collectors.joining(" | ", "| ", " |")))
                .collect(Collectors.joining("\n"));
    }
}
