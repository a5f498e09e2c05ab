package org.pathlens.bench.peers;

import java.util.List;
import java.util.stream.Collectors;
import org.pathlens.bench.workload.Chain.Link;
import org.pathlens.bench.workload.Conjunction;
import org.pathlens.bench.workload.Conjunction.Atom;
import org.pathlens.graph.Graph;

/** Counts the rows of a pattern in Kuzu's Cypher. */
record CypherJoins(Conjunction query, Graph graph) {
    /** One MATCH, in which a repetition is a walk. That is best where there are few walks between two nodes. */
    String inOneMatch() {
        String atoms = query.atoms().stream().map(this::walk).collect(Collectors.joining(", "));
        String columns = query.selected().stream()
                .map(variable -> name(variable) + ".id AS id_" + name(variable))
                .collect(Collectors.joining(", "));
        return "MATCH " + atoms + " WITH DISTINCT " + columns + " RETURN count(*)";
    }

    /** Atom by atom, with only the nodes that are still needed, from which Kuzu can start its walks. */
    String passingNodes() {
        List<Atom> order = query.inBindingOrder();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < order.size(); i++) {
            text.append(query.neededAfter(order, i + 1).stream()
                    .map(this::name)
                    .collect(Collectors.joining(", ", "MATCH " + walk(order.get(i)) + " WITH DISTINCT ", " ")));
        }
        return text + "RETURN count(*)";
    }

    /** The same with ids. A repetition is a shortest path, or none, and then one edge, so that it ends on a cycle too. */
    String passingIds() {
        List<Atom> order = query.inBindingOrder();
        List<String> bound = List.of();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < order.size(); i++) {
            Atom atom = order.get(i);
            boolean backwards = !Conjunction.isVariable(atom.target())
                    || (!isKnown(atom.source(), bound) && isKnown(atom.target(), bound));
            String near = backwards ? atom.target() : atom.source();
            String far = backwards ? atom.source() : atom.target();
            String carried =
                    bound.stream().map(variable -> name(variable) + ", ").collect(Collectors.joining());
            String start = isKnown(near, bound) ? "(x:Node {id: " + value(near) + "})" : "(x:Node)";
            String naming = isKnown(near, bound) ? "" : "x.id AS " + name(near) + ", ";
            if (atom.repeated()) {
                text.append(("MATCH %s OPTIONAL MATCH (x)%s(y:Node) UNWIND [x.id, coalesce(y.id, x.id)] AS next"
                                + " WITH DISTINCT %s next AS here ")
                        .formatted(
                                start,
                                Kuzu.arrow(link(atom, backwards), "* SHORTEST 1.." + Kuzu.MAX_DEPTH, graph),
                                carried + naming));
                start = "(x:Node {id: here})";
                naming = naming.isEmpty() ? "" : name(near) + ", ";
            }
            text.append("MATCH %s%s(y:Node) WITH %s y.id AS here "
                    .formatted(start, Kuzu.arrow(link(atom, backwards), "", graph), carried + naming));
            boolean tests = isKnown(far, bound);
            bound = query.neededAfter(order, i + 1);
            text.append(tests ? "WHERE here = " + value(far) + " " : "")
                    .append(bound.stream()
                            .map(variable -> (variable.equals(far) && !tests ? "here AS " : "") + name(variable))
                            .collect(Collectors.joining(", ", "WITH DISTINCT ", " ")));
        }
        return text + "RETURN count(*)";
    }

    private String walk(Atom atom) {
        return node(atom.source())
                + Kuzu.arrow(link(atom, false), atom.repeated() ? "*1.." + Kuzu.MAX_DEPTH : "", graph)
                + node(atom.target());
    }

    private static boolean isKnown(String term, List<String> bound) {
        return !Conjunction.isVariable(term) || bound.contains(term);
    }

    private static Link link(Atom atom, boolean backwards) {
        return new Link(atom.labels(), backwards, 1, 1);
    }

    private String name(String term) {
        return Conjunction.isVariable(term) ? "v_" + term.substring(1) : "c_" + graph.node(term);
    }

    private String value(String term) {
        return Conjunction.isVariable(term) ? name(term) : Integer.toString(graph.node(term));
    }

    private String node(String term) {
        return "(" + name(term) + ":Node" + (Conjunction.isVariable(term) ? "" : " {id: " + value(term) + "}") + ")";
    }
}
