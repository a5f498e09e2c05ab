package org.pathlens.formats;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.pathlens.formats.internal.Drawing;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Pair;

/** Draws graphs in Graphviz's DOT, with pairs of nodes marked. */
public final class GraphDot {
    private static final String NODE = "shape=box, style=\"rounded,filled\", width=0.42, height=0.38";
    private static final String MARKED_NODE = NODE + ", penwidth=2, fillcolor=\"#fdf0e6\", color=" + Drawing.ACCENT;
    /** It takes part in ranking: Graphviz cuts off the label of an arrow within one rank. */
    private static final String MARK =
            "style=dashed, weight=0, penwidth=1.4, color=" + Drawing.ACCENT + ", fontcolor=" + Drawing.ACCENT;

    private GraphDot() {}

    /** Edges with one marked pair, whose nodes need not have edges. */
    public record Marked(List<Edge> edges, Pair pair) {}

    /** Draws one graph. The title may be empty. */
    public static String of(Marked witness, String title) {
        Drawing dot = new Drawing(title);
        draw(witness.edges(), List.of(witness.pair()), "", "n", dot);
        return dot.toString();
    }

    /** Draws several in one picture, each in a box under its key. */
    public static String of(Map<String, Marked> witnesses, String title) {
        Drawing dot = new Drawing(title);
        int count = 0;
        for (Map.Entry<String, Marked> part : witnesses.entrySet()) {
            String id = "w" + count++;
            Marked witness = part.getValue();
            dot.cluster(id, part.getKey(), () -> draw(witness.edges(), List.of(witness.pair()), "", id + "n", dot));
        }
        return dot.toString();
    }

    /** Draws edges without a title, and a dashed arrow with the note for each pair. */
    public static String of(List<Edge> edges, List<Pair> pairs, String note) {
        Drawing dot = new Drawing("");
        draw(edges, pairs, note, "n", dot);
        return dot.toString();
    }

    private static void draw(List<Edge> edges, List<Pair> pairs, String note, String prefix, Drawing dot) {
        Map<String, String> ids = new HashMap<>();
        BiConsumer<String, String> declare = (node, attributes) -> {
            String id = prefix + ids.size();
            if (ids.putIfAbsent(node, id) == null) {
                dot.node(id, node, attributes);
            }
        };
        for (Pair pair : pairs) {
            declare.accept(pair.source(), MARKED_NODE);
            declare.accept(pair.target(), MARKED_NODE);
        }
        for (Edge edge : edges) {
            declare.accept(edge.source(), NODE);
            declare.accept(edge.target(), NODE);
        }
        UnaryOperator<String> id = node -> Objects.requireNonNull(ids.get(node));
        // Several loops on one side of a node would run through each other's labels.
        Map<String, String> loops = new LinkedHashMap<>();
        for (Edge edge : edges) {
            if (edge.source().equals(edge.target())) {
                loops.merge(id.apply(edge.source()), edge.label(), (above, label) -> above + "\n" + label);
            } else {
                dot.edge(id.apply(edge.source()), id.apply(edge.target()), edge.label(), "");
            }
        }
        loops.forEach((node, labels) -> dot.edge(node, node, labels, ""));
        for (Pair pair : pairs) {
            String side = pair.source().equals(pair.target()) ? ", tailport=s, headport=s" : "";
            dot.edge(id.apply(pair.source()), id.apply(pair.target()), note, MARK + side);
        }
    }
}
