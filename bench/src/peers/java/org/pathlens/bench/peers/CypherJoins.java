package org.pathlens.bench.peers;

import java.util.ArrayList;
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
        String atoms = query.atoms().stream()
                .map(atom -> node(atom.source())
                        + Kuzu.arrow(link(atom, false), atom.repeated() ? "*1.." + Kuzu.MAX_DEPTH : "", graph)
                        + node(atom.target()))
                .collect(Collectors.joining(", "));
        String columns = query.selected().stream()
                .map(variable -> name(variable) + ".id AS id_" + name(variable))
                .collect(Collectors.joining(", "));
        return "MATCH " + atoms + " WITH DISTINCT " + columns + " RETURN count(*)";
    }

    /** Atom by atom, with only the variables that are still needed. A repetition is one edge and then a shortest path. */
    String passingBindings() {
        List<Atom> order = query.inBindingOrder();
        List<String> bound = List.of();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < order.size(); i++) {
            Atom atom = order.get(i);
            boolean backwards = !isKnown(atom.source(), bound) && isKnown(atom.target(), bound);
            String near = backwards ? atom.target() : atom.source();
            String far = backwards ? atom.source() : atom.target();
            List<String> kept = new ArrayList<>(bound.stream().map(this::name).toList());
            text.append("MATCH (x:Node%s)%s(y:Node) WITH "
                    .formatted(
                            isKnown(near, bound) ? " {id: " + value(near) + "}" : "",
                            Kuzu.arrow(link(atom, backwards), "", graph)));
            String carried = kept.stream().map(column -> column + ", ").collect(Collectors.joining());
            String start = isKnown(near, bound) ? "" : name(near) + ", ";
            text.append((atom.repeated() ? "DISTINCT " : "") + carried + (start.isEmpty() ? "" : "x.id AS " + start)
                    + "y.id AS here ");
            if (atom.repeated()) {
                text.append(("OPTIONAL MATCH (x:Node {id: here})%s(y:Node) UNWIND [here, coalesce(y.id, here)] AS next"
                                + " WITH %s next AS here ")
                        .formatted(
                                Kuzu.arrow(link(atom, backwards), "* SHORTEST 1.." + Kuzu.MAX_DEPTH, graph),
                                carried + start));
            }
            boolean tests = isKnown(far, bound);
            bound = query.neededAfter(order, i + 1);
            text.append(tests ? "WHERE here = " + value(far) + " " : "")
                    .append(bound.stream()
                            .map(variable -> (variable.equals(far) && !tests ? "here AS " : "") + name(variable))
                            .collect(Collectors.joining(", ", "WITH DISTINCT ", " ")));
        }
        return text + "RETURN count(*)";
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
