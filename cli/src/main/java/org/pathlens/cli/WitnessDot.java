package org.pathlens.cli;

import java.util.Map;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;

/** Draws witnesses, each with its pair marked. */
final class WitnessDot {
    private WitnessDot() {}

    static String of(Witness witness, String title) {
        Dot dot = new Dot(title);
        draw(witness, "n", dot);
        return dot.toString();
    }

    /** Draws several in one picture, each in a box under its key. */
    static String of(Map<String, Witness> witnesses, String title) {
        Dot dot = new Dot(title);
        int count = 0;
        for (Map.Entry<String, Witness> part : witnesses.entrySet()) {
            String id = "w" + count++;
            dot.cluster(id, part.getKey(), () -> draw(part.getValue(), id + "n", dot));
        }
        return dot.toString();
    }

    private static void draw(Witness witness, String prefix, Dot dot) {
        Pair pair = witness.pair();
        Graph.Builder builder = Graph.builder().addNode(pair.source()).addNode(pair.target());
        witness.edges().forEach(edge -> builder.addEdge(edge.source(), edge.label(), edge.target()));
        Graph graph = builder.build();
        for (String node : graph.nodes()) {
            boolean marked = node.equals(pair.source()) || node.equals(pair.target());
            dot.node(prefix + graph.node(node), node, marked ? "penwidth=2, color=" + Dot.ACCENT : "");
        }
        for (Edge edge : witness.edges()) {
            dot.edge(prefix + graph.node(edge.source()), prefix + graph.node(edge.target()), edge.label(), "");
        }
        dot.edge(
                prefix + graph.node(pair.source()),
                prefix + graph.node(pair.target()),
                "",
                "style=dashed, constraint=false, color=" + Dot.ACCENT);
    }
}
