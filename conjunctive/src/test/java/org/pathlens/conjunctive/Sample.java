package org.pathlens.conjunctive;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.pathlens.graph.Graph;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Regex;

/** A whole query with its meaning by trying every assignment, independent of automata and plans. Variables start with "?". */
record Sample(List<String> selected, List<List<Sample.Atom>> patterns) {
    static final List<String> LABELS = List.of("p", "q");

    record Atom(String source, Regex path, String target) {}

    /** Queries over the given terms that select the first so many of them. */
    static Arbitrary<Sample> arbitrary(
            Arbitrary<Regex> paths, List<String> terms, int columns, int maxAtoms, int maxPatterns) {
        Arbitrary<String> term = Arbitraries.of(terms);
        List<String> selected = terms.subList(0, columns);
        return Combinators.combine(term, paths, term)
                .as(Atom::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(maxAtoms)
                .withSizeDistribution(net.jqwik.api.RandomDistribution.uniform())
                .filter(atoms -> terms(atoms).containsAll(selected))
                .list()
                .ofMinSize(1)
                .ofMaxSize(maxPatterns)
                .map(patterns -> new Sample(selected, patterns))
                .withoutEdgeCases();
    }

    static List<String> terms(List<Atom> atoms) {
        return atoms.stream()
                .flatMap(atom -> Stream.of(atom.source(), atom.target()))
                .distinct()
                .toList();
    }

    List<String> constants() {
        return patterns.stream()
                .flatMap(atoms -> terms(atoms).stream())
                .filter(term -> !term.startsWith("?"))
                .distinct()
                .toList();
    }

    ConjunctiveQuery parsed() {
        return ConjunctiveQuery.parse(toString());
    }

    /** The graph on nodes n0, n1 and so on. */
    static Graph graph(Database database) {
        Graph.Builder builder = Graph.builder();
        for (int node = 0; node < database.size(); node++) {
            builder.addNode("n" + node);
        }
        database.arcs().forEach(arc -> builder.addEdge("n" + arc.source(), arc.label(), "n" + arc.target()));
        return builder.build();
    }

    /** The rows on a graph of at most 64 nodes, to which the constants are added. */
    Set<List<String>> on(Graph graph) {
        return rows(graph, Map.of(), Map.of());
    }

    /** Whether a graph has a row, where the map says which names stand for another's node. */
    boolean has(List<String> row, Graph graph, Map<String, String> merged) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < row.size(); i++) {
            given.put(selected.get(i), merged.getOrDefault(row.get(i), row.get(i)));
        }
        return !rows(graph, given, merged).isEmpty();
    }

    private Set<List<String>> rows(Graph graph, Map<String, String> given, Map<String, String> merged) {
        Map<String, String> named = new HashMap<>(given);
        constants().forEach(constant -> named.put(constant, merged.getOrDefault(constant, constant)));
        List<String> nodes = Stream.concat(graph.nodes().stream(), named.values().stream())
                .distinct()
                .toList();
        Database database = new Database(
                nodes.size(),
                graph.edges().stream()
                        .map(edge ->
                                new Database.Arc(graph.node(edge.source()), edge.label(), graph.node(edge.target())))
                        .toList());
        Set<List<String>> rows = new HashSet<>();
        for (List<Atom> atoms : patterns) {
            Map<String, Integer> values = new HashMap<>();
            named.forEach((term, node) -> values.put(term, nodes.indexOf(node)));
            List<long[]> relations =
                    atoms.stream().map(atom -> atom.path().on(database)).toList();
            new Search(atoms, relations, nodes, values, rows).extend(0, selected);
        }
        return rows;
    }

    private record Search(
            List<Atom> atoms,
            List<long[]> relations,
            List<String> nodes,
            Map<String, Integer> values,
            Set<List<String>> rows) {
        void extend(int next, List<String> selected) {
            if (next == atoms.size()) {
                rows.add(selected.stream().map(values::get).map(nodes::get).toList());
                return;
            }
            Atom atom = atoms.get(next);
            String free = values.containsKey(atom.source()) ? atom.target() : atom.source();
            if (!values.containsKey(free)) {
                for (int node = 0; node < nodes.size(); node++) {
                    values.put(free, node);
                    extend(next, selected);
                }
                values.remove(free);
            } else if ((relations.get(next)[values.get(atom.source())] >> values.get(atom.target()) & 1) != 0) {
                extend(next + 1, selected);
            }
        }
    }

    String text(Function<Regex, String> path, Function<String, String> term) {
        String head = selected.isEmpty() ? "ASK" : "SELECT DISTINCT " + String.join(" ", selected);
        return patterns.stream()
                .map(atoms -> atoms.stream()
                        .map(atom -> term.apply(atom.source()) + " " + path.apply(atom.path()) + " "
                                + term.apply(atom.target()))
                        .collect(Collectors.joining(" . ", "{ ", " }")))
                .collect(Collectors.joining(" UNION ", head + " { ", " }"));
    }

    @Override
    public String toString() {
        return text(Regex::toString, term -> term);
    }
}
