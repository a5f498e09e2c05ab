package org.pathlens.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What one comparison found: paragraphs and tables in order, and one plot. */
public final class Report {
    private final List<Object> parts = new ArrayList<>();
    private final Plot plot;

    public Report(Plot plot) {
        this.plot = plot;
    }

    public Plot plot() {
        return plot;
    }

    public void paragraph(String text) {
        parts.add(text);
    }

    /** Adds a table, to be filled by the caller. */
    public MarkdownTable table(String... header) {
        MarkdownTable table = new MarkdownTable(header);
        parts.add(table);
        return table;
    }

    /** Returns the report as Markdown, with the machine that it was made on. */
    public String markdown() {
        Runtime runtime = Runtime.getRuntime();
        return parts.stream()
                        .map(Object::toString)
                        .collect(Collectors.joining("\n\n", "# " + plot.title() + "\n\n", ""))
                + "\n\nJava %s on %s %s, %d processors, heap of up to %s.\n"
                        .formatted(
                                System.getProperty("java.version"),
                                System.getProperty("os.name"),
                                System.getProperty("os.arch"),
                                runtime.availableProcessors(),
                                Figures.megabytes(runtime.maxMemory()));
    }
}
