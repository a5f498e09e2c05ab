package org.pathlens.formats.internal;

/** Builds a Graphviz drawing. Nodes are numbered, so that users' names occur only as text in labels. */
public final class Drawing {
    /** Vermilion, which stands out from blue and grey with any colour vision. */
    public static final String ACCENT = "\"#c8500a\"";

    private static final String STYLE = """
              graph [rankdir=LR, labelloc=t, fontname=Helvetica, nodesep=0.3, ranksep=0.4, pad=0.1];
              node [fontname=Helvetica, fontsize=13, color="#4a5562", style=filled, fillcolor="#f1f4f7"];
              edge [fontname=Helvetica, fontsize=13, color="#4a5562", fontcolor="#00609c", arrowsize=0.7];
            """;

    private final StringBuilder text = new StringBuilder("digraph {\n" + STYLE);

    /** The title may be empty. */
    public Drawing(String title) {
        if (!title.isEmpty()) {
            text.append("  label=").append(quote(title)).append(";\n");
        }
    }

    /** Adds a node. The attributes are DOT as it is, and may be empty. */
    public void node(String id, String label, String attributes) {
        statement(id, label, attributes);
    }

    public void edge(String source, String target, String label, String attributes) {
        statement(source + " -> " + target, label, attributes);
    }

    /** Draws a box with a title around what the action adds. */
    public void cluster(String id, String title, Runnable content) {
        text.append("  subgraph cluster_")
                .append(id)
                .append(" {\n  label=")
                .append(quote(title))
                .append(";\n");
        content.run();
        text.append("  }\n");
    }

    @Override
    public String toString() {
        return text + "}\n";
    }

    private void statement(String subject, String label, String attributes) {
        text.append("  ").append(subject).append(" [label=").append(quote(label));
        text.append(attributes.isEmpty() ? "" : ", ").append(attributes).append("];\n");
    }

    /** Graphviz gives a meaning to backslashes and to entities in a label, so neither may pass as it is. */
    private static String quote(String label) {
        String escaped = Escapes.printable(label)
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replace("\n", "\\n");
        return '"' + escaped + '"';
    }
}
