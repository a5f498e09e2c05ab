package org.pathlens.formats.rdf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.pathlens.automata.Budget;
import org.pathlens.automata.names.Literals;
import org.pathlens.automata.names.RdfTerms;
import org.pathlens.automata.names.Spellings;
import org.pathlens.automata.names.Tokens;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.Graph;

/**
 * The IRIs that a graph has twice: bare or prefixed, as tables write them, and as RDF does.
 *
 * @param nodes maps a table's spelling to the node in angle brackets
 * @param labels maps a prefixed label to the one in full
 */
public record Twins(Map<String, String> nodes, Map<String, String> labels) {
    private static final String STEP = "looking for IRIs that are spelt in two ways";

    public static Twins in(Graph graph, Spellings spellings, Budget budget) {
        Map<String, String> nodes = find(graph.nodes(), spellings, iri -> graph.node(RdfTerms.iri(iri)) >= 0, budget);
        nodes.replaceAll((name, iri) -> RdfTerms.iri(iri));
        Map<String, String> labels = new LinkedHashMap<>();
        for (String label : graph.labels()) {
            spellings.expansions(label).stream()
                    .filter(iri -> graph.label(iri) >= 0 && !iri.equals(label))
                    .findFirst()
                    .ifPresent(iri -> labels.put(label, iri));
        }
        return new Twins(nodes, labels);
    }

    private static Map<String, String> find(
            List<String> names, Spellings spellings, Predicate<String> exists, Budget budget) {
        Map<String, String> twins = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (i % 1024 == 0) {
                budget.check(STEP);
            }
            String name = names.get(i);
            if (name.indexOf(':') < 0 || "<\"_".indexOf(name.charAt(0)) >= 0) {
                continue;
            }
            List<String> iris = exists.test(name) ? List.of(name) : spellings.expansions(name);
            iris.stream().filter(exists).findFirst().ifPresent(iri -> twins.put(name, iri));
        }
        return twins;
    }

    /** Describes the first node that the graph also has as a literal, which a table writes without quotes or a type. */
    public static Optional<String> ofLiterals(Graph graph, Budget budget) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (node % 1024 == 0) {
                budget.check(STEP);
            }
            String name = graph.nodes().get(node);
            if (name.startsWith("<") || name.startsWith("\"")) {
                continue;
            }
            boolean typed = Literals.isUnquoted(name) && graph.node(Literals.unquoted(name)) >= 0;
            String literal = typed ? Literals.unquoted(name) : Tokens.quote(name);
            if (graph.node(literal) >= 0) {
                return Optional.of(name + " and " + literal);
            }
        }
        return Optional.empty();
    }

    public boolean isEmpty() {
        return nodes.isEmpty() && labels.isEmpty();
    }

    /** The first twins, and how many more there are. */
    public String describe() {
        Map.Entry<String, String> first =
                (nodes.isEmpty() ? labels : nodes).entrySet().iterator().next();
        int more = nodes.size() + labels.size() - 1;
        return first.getKey() + " and " + RdfTerms.iri(RdfTerms.bare(first.getValue()))
                + (more == 0 ? "" : " (and " + more + " more such " + (more == 1 ? "pair)" : "pairs)"));
    }

    /** The graph with each IRI in RDF's spelling alone. */
    public Graph merge(Graph graph, Budget budget) {
        List<String> names = graph.nodes().stream()
                .map(name -> nodes.getOrDefault(name, name))
                .toList();
        Graph.Builder merged = Graph.builder();
        names.forEach(merged::addNode);
        Adjacency edges = graph.outgoing();
        for (int node = 0; node < names.size(); node++) {
            if (node % 1024 == 0) {
                budget.check(STEP);
            }
            for (int edge = edges.first(node); edge < edges.first(node + 1); edge++) {
                String label = graph.labels().get(edges.label(edge));
                merged.addEdge(names.get(node), labels.getOrDefault(label, label), names.get(edges.neighbour(edge)));
            }
        }
        return merged.build(budget);
    }
}
