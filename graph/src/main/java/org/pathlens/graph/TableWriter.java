package org.pathlens.graph;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.names.LanguageTags;
import org.pathlens.graph.table.Cells;

/**
 * Writes tab-separated rows that {@link TableReader} reads back exactly. A name is put in double quotes, with its own
 * quotes doubled, only where it would be misread without. RDF terms are written as they are, unless other names need
 * quotes. The caller flushes and closes the destination. Not for several threads.
 */
public final class TableWriter {
    private static final String HEADER = "source\tlabel\ttarget\n";

    private enum Style {
        /** Every name is written as it is, and none starts with a quote. */
        PLAIN,
        /** Every name is written as it is, and some are RDF literals. */
        TERMS,
        /** Quotes mark cells. RDF terms get them too, or a quoted cell would pass for a literal. */
        QUOTED
    }

    private final Writer out;
    private final List<String> nodes;
    private final Collection<String> labels;
    /** It takes a look at every name, so it is left open while few and ordinary names are written. */
    private @Nullable Style style;

    private int cellsWithoutStyle;
    private boolean started;

    private TableWriter(Writer out, List<String> nodes, Collection<String> labels) {
        this.out = out;
        this.nodes = nodes;
        this.labels = labels;
    }

    private Style style() {
        if (style == null) {
            style = styleFor(nodes, labels);
        }
        return style;
    }

    private static Style styleFor(List<String> nodes, Collection<String> labels) {
        boolean literals = false;
        boolean terms = false;
        boolean quotes = false;
        LanguageTags tags = new LanguageTags();
        for (String node : nodes) {
            boolean literal = Cells.isLiteral(node);
            literals |= literal;
            terms |= Cells.isSurelyTerm(node);
            quotes |= (!literal && !Cells.standsBare(node))
                    || !Cells.term(node, tags).equals(node);
        }
        for (String label : labels) {
            quotes |= !Cells.standsBare(label) || Cells.isIri(label);
        }
        return quotes || (literals && !terms) ? Style.QUOTED : literals ? Style.TERMS : Style.PLAIN;
    }

    /** Writes a graph's edges under the header source, label, target. A table cannot hold nodes without edges. */
    public static void write(Graph graph, Writer out) throws IOException {
        TableWriter table = ofEdges(graph.nodes(), graph.labels(), out);
        Adjacency edges = graph.outgoing();
        List<String> nodes = graph.nodes();
        List<String> labels = graph.labels();
        for (int node = 0; node < nodes.size(); node++) {
            for (int edge = edges.first(node); edge < edges.first(node + 1); edge++) {
                table.edge(nodes.get(node), labels.get(edges.label(edge)), nodes.get(edges.neighbour(edge)));
            }
        }
    }

    /** Writes the header, and returns a writer for edges. They may only have the given nodes and labels. */
    public static TableWriter ofEdges(List<String> nodes, Collection<String> labels, Writer out) throws IOException {
        out.write(HEADER);
        return new TableWriter(out, nodes, labels);
    }

    /** Returns a writer for pairs of the given nodes, without a header. */
    public static TableWriter ofPairs(List<String> nodes, Writer out) {
        return new TableWriter(out, nodes, List.of());
    }

    /** Writes a row of three cells. */
    public void edge(String source, String label, String target) throws IOException {
        // A reader knows a table of terms by its first rows, and two plain literals look like two quoted cells.
        if (!started && style() == Style.TERMS && !Cells.isSurelyTerm(source) && !Cells.isSurelyTerm(target)) {
            style = Style.QUOTED;
        }
        started = true;
        cell(source, '\t');
        cell(label, '\t');
        cell(target, '\n');
    }

    /** Writes a row of two cells. */
    public void pair(String source, String target) throws IOException {
        cell(source, '\t');
        cell(target, '\n');
    }

    /** Writes a row of one or more nodes. */
    public void row(List<String> cells) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            cell(cells.get(i), i == cells.size() - 1 ? '\n' : '\t');
        }
    }

    private void cell(String name, char end) throws IOException {
        boolean anyStyleWillDo = style == null && cellsWithoutStyle++ < nodes.size() && isOrdinary(name);
        boolean quoted = !anyStyleWillDo && style() == Style.QUOTED && !isOrdinary(name);
        out.write(quoted ? '"' + name.replace("\"", "\"\"") + '"' : name);
        out.write(end);
    }

    private static boolean isOrdinary(String name) {
        return Cells.standsBare(name) && !Cells.isSurelyTerm(name);
    }
}
