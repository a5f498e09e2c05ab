package org.pathlens.bench.peers;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.exec.QueryExec;
import org.pathlens.bench.baseline.GraphEngine;
import org.pathlens.bench.workload.Chain;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

/** Jena's ARQ on a graph in memory. */
public final class Jena implements GraphEngine {
    @Override
    public String name() {
        return "Jena";
    }

    @Override
    public Loaded load(Graph graph) {
        org.apache.jena.graph.Graph triples = GraphMemFactory.createDefaultGraphSameTerm();
        List<Node> nodes = graph.nodes().stream().map(Jena::node).toList();
        List<Node> labels = graph.labels().stream().map(Jena::node).toList();
        for (Edge edge : graph.edges()) {
            triples.add(
                    nodes.get(graph.node(edge.source())),
                    labels.get(graph.label(edge.label())),
                    nodes.get(graph.node(edge.target())));
        }
        return new Loaded() {
            @Override
            public List<Formulation> formulations(Chain query) {
                return Stream.of(asOnePath(query), linkByLink(query))
                        .distinct()
                        .<Formulation>map(pairs -> limit -> count(triples, pairs, limit))
                        .toList();
            }

            @Override
            public void close() {
                triples.close();
            }
        };
    }

    private static Node node(String name) {
        return NodeFactory.createURI("urn:bench:" + URLEncoder.encode(name, StandardCharsets.UTF_8));
    }

    private static String iri(String label) {
        return "<" + node(label).getURI() + ">";
    }

    private static String asOnePath(Chain query) {
        return "SELECT DISTINCT ?x0 ?x1 { ?x0 " + query.text(Jena::iri) + " ?x1 }";
    }

    /** A sequence yields a pair once for every node in between, so this drops duplicates after each link. */
    private static String linkByLink(Chain query) {
        String pairs = "";
        for (int i = 0; i < query.links().size(); i++) {
            pairs = "SELECT DISTINCT ?x0 ?x%d { %s?x%d %s ?x%1$d }"
                    .formatted(
                            i + 1,
                            pairs.isEmpty() ? "" : "{ " + pairs + " } ",
                            i,
                            query.links().get(i).text(Jena::iri));
        }
        return pairs;
    }

    private static long count(org.apache.jena.graph.Graph triples, String pairs, Duration limit)
            throws TimeoutException {
        try (QueryExec execution = QueryExec.graph(triples)
                .query("SELECT (COUNT(*) AS ?count) { " + pairs + " }", Syntax.syntaxARQ)
                .timeout(limit.toMillis(), TimeUnit.MILLISECONDS)
                .build()) {
            return Long.parseLong(execution.select().next().get("count").getLiteralLexicalForm());
        } catch (QueryCancelledException e) {
            throw new TimeoutException(e.toString());
        }
    }
}
