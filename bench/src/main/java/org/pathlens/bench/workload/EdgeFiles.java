package org.pathlens.bench.workload;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * Files of one random graph, with names like Wikidata's: nodes Q0, Q1 and so on, and the labels P0 to P9. Each edge is
 * drawn uniformly, so the order of the lines helps no cache.
 */
public record EdgeFiles(int nodes, int edges, long seed) {
    /** What the labels start with in N-Triples. */
    public static final String PROPERTIES = "http://example.org/prop/";

    private static final String ENTITIES = "http://example.org/entity/";
    private static final int LABELS = 10;

    public Path writeTable(Path file) throws IOException {
        return write(file, "Q", "\tP", "\tQ", "\n");
    }

    public Path writeNTriples(Path file) throws IOException {
        return write(file, "<" + ENTITIES + "Q", "> <" + PROPERTIES + "P", "> <" + ENTITIES + "Q", "> .\n");
    }

    private Path write(Path file, String beforeSource, String beforeLabel, String beforeTarget, String end)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder lines = new StringBuilder();
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int edge = 0; edge < edges; edge++) {
                lines.append(beforeSource).append(random.nextInt(nodes));
                lines.append(beforeLabel).append(random.nextInt(LABELS));
                lines.append(beforeTarget).append(random.nextInt(nodes)).append(end);
                if (lines.length() > 1 << 16 || edge == edges - 1) {
                    out.append(lines);
                    lines.setLength(0);
                }
            }
        }
        return file;
    }
}
