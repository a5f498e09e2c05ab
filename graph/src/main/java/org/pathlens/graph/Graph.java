package org.pathlens.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.pathlens.automata.Word;

/**
 * A directed graph with labelled edges: a database, or an extension whose labels are view names. Nodes and labels are
 * numbered in the order they were first added, and an edge occurs once. Immutable.
 */
public final class Graph {
    private final Names nodes;
    private final Names labels;
    private final Adjacency outgoing;
    private final Adjacency incoming;

    private Graph(Builder builder) {
        nodes = builder.nodes;
        labels = builder.labels;
        int nodeCount = nodes.asList().size();
        outgoing = new Adjacency(nodeCount, builder.sources, builder.edgeLabels, builder.targets, builder.size);
        incoming = new Adjacency(nodeCount, builder.targets, builder.edgeLabels, builder.sources, builder.size);
    }

    /** Starts an empty graph. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the graph with the given edges. */
    public static Graph of(Collection<Edge> edges) {
        Builder builder = builder();
        edges.forEach(edge -> builder.addEdge(edge.source(), edge.label(), edge.target()));
        return builder.build();
    }

    /** Returns the linear database of a word of n steps: one path that spells it, from node x0 to node xn. */
    public static Graph linear(Word word) {
        Builder builder = builder().addNode("x0");
        for (int i = 0; i < word.length(); i++) {
            Word.Step step = word.steps().get(i);
            String left = "x" + i;
            String right = "x" + (i + 1);
            builder.addEdge(step.inverse() ? right : left, step.label(), step.inverse() ? left : right);
        }
        return builder.build();
    }

    /** Returns the names of the nodes, by number. */
    public List<String> nodes() {
        return nodes.asList();
    }

    /** Returns the labels that edges have, by number. */
    public List<String> labels() {
        return labels.asList();
    }

    /** Returns the number of a node, or -1 if the graph lacks it. */
    public int node(String name) {
        return nodes.find(name);
    }

    /** Returns the number of a label, or -1 if no edge has it. */
    public int label(String name) {
        return labels.find(name);
    }

    /** Returns the number of nodes. */
    public int nodeCount() {
        return nodes().size();
    }

    /** Returns the number of edges. */
    public int edgeCount() {
        return outgoing.first(nodeCount());
    }

    /** Returns the edges by their sources. */
    public Adjacency outgoing() {
        return outgoing;
    }

    /** Returns the edges by their targets. */
    public Adjacency incoming() {
        return incoming;
    }

    /** Returns a new list of all edges, in the order of {@link #outgoing}. */
    public List<Edge> edges() {
        List<String> names = nodes();
        List<Edge> edges = new ArrayList<>(edgeCount());
        for (int node = 0; node < names.size(); node++) {
            for (int edge = outgoing.first(node); edge < outgoing.first(node + 1); edge++) {
                edges.add(new Edge(
                        names.get(node), labels().get(outgoing.label(edge)), names.get(outgoing.neighbour(edge))));
            }
        }
        return edges;
    }

    /** Returns the edges of a small graph, or the size of a large one. */
    @Override
    public String toString() {
        return edgeCount() <= 50
                ? edges().toString()
                : "graph with " + nodeCount() + " nodes and " + edgeCount() + " edges";
    }

    /** Collects nodes and edges. */
    public static final class Builder {
        private Names nodes = new Names();
        private Names labels = new Names();
        private boolean namesAreShared;
        private int[] sources = new int[16];
        private int[] edgeLabels = new int[16];
        private int[] targets = new int[16];
        private int size;

        private Builder() {}

        /** Adds a node, which need not have edges. */
        public Builder addNode(String name) {
            unshare();
            nodes.add(name);
            return this;
        }

        /** Adds an edge and its nodes. */
        public Builder addEdge(String source, String label, String target) {
            unshare();
            if (size == sources.length) {
                int capacity = size + size / 2;
                sources = Arrays.copyOf(sources, capacity);
                edgeLabels = Arrays.copyOf(edgeLabels, capacity);
                targets = Arrays.copyOf(targets, capacity);
            }
            sources[size] = nodes.add(source);
            edgeLabels[size] = labels.add(label);
            targets[size] = nodes.add(target);
            size++;
            return this;
        }

        /** Returns the graph of all that has been added. */
        public Graph build() {
            namesAreShared = true;
            return new Graph(this);
        }

        private void unshare() {
            if (namesAreShared) {
                nodes = new Names(nodes);
                labels = new Names(labels);
                namesAreShared = false;
            }
        }
    }
}
