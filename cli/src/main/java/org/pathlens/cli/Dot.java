package org.pathlens.cli;

/** Builds a Graphviz drawing. Nodes are numbered, so that users' names occur only as text in labels. */
final class Dot {
    static final String ACCENT = "\"#c0392b\"";

    private final StringBuilder text = new StringBuilder();

    Dot(String title) {
        text.append("digraph {\n  rankdir=LR;\n  labelloc=t;\n  label=")
                .append(quote(title))
                .append(";\n");
    }

    /** Adds a node. The attributes are DOT as it is, and may be empty. */
    void node(String id, String label, String attributes) {
        statement(id, label, attributes);
    }

    void edge(String source, String target, String label, String attributes) {
        statement(source + " -> " + target, label, attributes);
    }

    /** Draws a box with a title around what the action adds. */
    void cluster(String id, String title, Runnable content) {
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
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            switch (c) {
                case '"', '\\' -> quoted.append('\\').append(c);
                case '&' -> quoted.append("&amp;");
                case '\n' -> quoted.append("\\n");
                default -> quoted.append(Character.isISOControl(c) ? String.format("\\\\u%04X", (int) c) : c);
            }
        }
        return quoted.append('"').toString();
    }
}
