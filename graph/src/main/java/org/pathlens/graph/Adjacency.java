package org.pathlens.graph;

import org.pathlens.graph.store.SortedEdges;

/**
 * The edges of a {@link Graph} in one direction, as packed arrays. Edges are numbered by node, then label, then
 * neighbour: those of a node run from {@code first(node)} up to {@code first(node + 1)}. Immutable.
 */
public final class Adjacency {
    private final int[] offsets;
    /** Each edge's label above its neighbour, so that following it reads one place in memory. */
    private final long[] edges;

    Adjacency(SortedEdges sorted) {
        offsets = sorted.offsets();
        edges = sorted.edges();
    }

    /** Returns the number of a node's first edge; the node may be the graph's node count. */
    public int first(int node) {
        return offsets[node];
    }

    /** Returns the number of a node's first edge with the given label or a later one. */
    public int first(int node, int label) {
        int low = offsets[node];
        int high = offsets[node + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (label(middle) < label) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the label of an edge. */
    public int label(int edge) {
        return (int) (edges[edge] >> 32);
    }

    /** Returns the node at an edge's other end. */
    public int neighbour(int edge) {
        return (int) edges[edge];
    }
}
