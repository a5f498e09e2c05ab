package org.pathlens.bench.peers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pathlens.bench.workload.Conjunction;
import org.pathlens.bench.workload.Conjunction.Atom;
import org.pathlens.graph.Graph;

/** Counts the rows of a pattern in SQL, over a table {@code edge(source, label, target)} of integers. Used once. */
final class SqlJoins {
    private final Conjunction query;
    private final Graph graph;
    private final List<String> tables = new ArrayList<>();
    /** By their definitions, so that equal closures are computed once. */
    private final Map<String, String> closures = new HashMap<>();

    SqlJoins(Conjunction query, Graph graph) {
        this.query = query;
        this.graph = graph;
    }

    /** One join, whose order is left to the optimiser. A closure starts from its constant, if it has one. */
    String inOneJoin() {
        Select select = new Select();
        query.atoms().forEach(atom -> select.join(relation(atom, List.of(), ""), atom));
        return count(select.distinct(query.selected()));
    }

    /** Atom by atom, with only the variables that are still needed. A closure starts from the nodes that are bound. */
    String passingBindings() {
        List<Atom> order = query.inBindingOrder();
        List<String> bound = List.of();
        String rows = "";
        for (int i = 0; i < order.size(); i++) {
            Select select = new Select();
            if (i > 0) {
                select.from.add(rows);
                bound.forEach(variable -> select.columns.put(variable, select.from.get(0) + "." + column(variable)));
            }
            select.join(relation(order.get(i), bound, rows), order.get(i));
            bound = query.neededAfter(order, i + 1);
            rows = "rows" + i;
            tables.add(rows + " AS (" + select.distinct(bound) + ")");
        }
        return count("SELECT * FROM " + rows);
    }

    private String count(String rows) {
        return (tables.isEmpty() ? "" : "WITH RECURSIVE " + String.join(",\n", tables)) + "\nSELECT count(*) FROM ("
                + rows + ")";
    }

    /** A table with the columns source and target that has an atom's pairs, at least those with a bound end. */
    private String relation(Atom atom, List<String> bound, String rows) {
        String labels = atom.labels().stream()
                .map(label -> Integer.toString(graph.label(label)))
                .collect(Collectors.joining(", "));
        String edges = "(SELECT %s source, target FROM edge WHERE label IN (%s))"
                .formatted(atom.labels().size() > 1 ? "DISTINCT" : "", labels);
        if (!atom.repeated()) {
            return edges;
        }
        String sources = seeds(atom.source(), bound, rows);
        String targets = seeds(atom.target(), bound, rows);
        boolean backwards = !targets.isEmpty() && (sources.isEmpty() || !Conjunction.isVariable(atom.target()));
        String filter =
                backwards ? " WHERE target IN " + targets : sources.isEmpty() ? "" : " WHERE source IN " + sources;
        String step = backwards
                ? "SELECT e.source, c.target FROM SELF c JOIN %s e ON e.target = c.source"
                : "SELECT c.source, e.target FROM SELF c JOIN %s e ON e.source = c.target";
        String definition = "SELECT * FROM " + edges + filter + " UNION " + step.replace("%s", edges);
        return closures.computeIfAbsent(definition, added -> {
            String name = "closure" + tables.size();
            tables.add(name + "(source, target) AS (" + definition.replace("SELF", name) + ")");
            return name;
        });
    }

    private String seeds(String term, List<String> bound, String rows) {
        if (!Conjunction.isVariable(term)) {
            return "(" + graph.node(term) + ")";
        }
        return bound.contains(term) ? "(SELECT " + column(term) + " FROM " + rows + ")" : "";
    }

    private static String column(String variable) {
        return "v_" + variable.substring(1);
    }

    /** A SELECT in the making. */
    private final class Select {
        final List<String> from = new ArrayList<>();
        final List<String> conditions = new ArrayList<>(List.of("true"));
        final Map<String, String> columns = new HashMap<>();

        void join(String relation, Atom atom) {
            String alias = "t" + from.size();
            from.add(relation + " " + alias);
            bind(atom.source(), alias + ".source");
            bind(atom.target(), alias + ".target");
        }

        private void bind(String term, String column) {
            String earlier = Conjunction.isVariable(term) ? columns.putIfAbsent(term, column) : "" + graph.node(term);
            if (earlier != null) {
                conditions.add(column + " = " + earlier);
            }
        }

        /** Rows that keep every variable are distinct already. */
        String distinct(List<String> variables) {
            return "SELECT %s %s FROM %s WHERE %s"
                    .formatted(
                            variables.containsAll(columns.keySet()) ? "" : "DISTINCT",
                            variables.stream()
                                    .map(variable -> columns.get(variable) + " AS " + column(variable))
                                    .collect(Collectors.joining(", ")),
                            String.join(", ", from),
                            String.join(" AND ", conditions));
        }
    }
}
