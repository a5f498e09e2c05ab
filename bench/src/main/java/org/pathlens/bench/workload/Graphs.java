package org.pathlens.bench.workload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.graph.Graph;
import org.pathlens.graph.TableReader;
import org.pathlens.testkit.Database;

/** Graphs from files and from seeds. */
public final class Graphs {
    private Graphs() {}

    /** Receives generated edges. */
    public interface EdgeSink {
        void edge(String source, String label, String target);
    }

    /** Reads a table file, which may be gzipped. */
    public static Graph read(Path file) throws IOException {
        Graph.Builder graph = Graph.builder();
        TableReader.into(graph, Budget.standard()).read(file);
        return graph.build();
    }

    /** Returns a graph with the given number of nodes and of uniformly drawn edges, a few of which may be the same. */
    public static Graph random(int nodes, int edges, List<String> labels, long seed) {
        Graph.Builder graph = Graph.builder();
        IntStream.range(0, nodes).forEach(node -> graph.addNode(object(node)));
        Database.random(labels, nodes, edges, seed).arcs().forEach(naming(graph::addEdge));
        return graph.build();
    }

    /** Returns a graph with each edge of the given one with the given probability. */
    public static Graph sample(Graph graph, double share, long seed) {
        Random random = new Random(seed);
        return Graph.of(graph.edges().stream()
                .filter(edge -> random.nextDouble() < share)
                .toList());
    }

    static String object(int number) {
        return "o" + number;
    }

    /** Passes on edges with their nodes named. */
    static Consumer<Database.Arc> naming(EdgeSink sink) {
        return arc -> sink.edge(object(arc.source()), arc.label(), object(arc.target()));
    }
}
