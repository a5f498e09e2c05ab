package org.pathlens.graph;

import java.util.Arrays;
import org.pathlens.automata.internal.IntSets;

/**
 * The edges of a {@link Graph} in one direction, as packed arrays. Edges are numbered by node, then label, then
 * neighbour: those of a node run from {@code first(node)} up to {@code first(node + 1)}. Immutable.
 */
public final class Adjacency {
    private final int[] offsets;
    private final int[] labels;
    private final int[] neighbours;

    /** Sorts the first {@code count} edges of three parallel arrays, and drops duplicates. */
    Adjacency(int nodeCount, int[] nodes, int[] edgeLabels, int[] edgeNeighbours, int count) {
        int[] ends = new int[nodeCount + 1];
        for (int edge = 0; edge < count; edge++) {
            ends[nodes[edge] + 1]++;
        }
        for (int node = 0; node < nodeCount; node++) {
            ends[node + 1] += ends[node];
        }
        long[] keys = new long[count];
        for (int edge = 0; edge < count; edge++) {
            keys[ends[nodes[edge]]++] = IntSets.pair(edgeLabels[edge], edgeNeighbours[edge]);
        }
        offsets = new int[nodeCount + 1];
        int kept = 0;
        for (int node = 0; node < nodeCount; node++) {
            int start = node == 0 ? 0 : ends[node - 1];
            Arrays.sort(keys, start, ends[node]);
            for (int i = start; i < ends[node]; i++) {
                if (i == start || keys[i] != keys[kept - 1]) {
                    keys[kept++] = keys[i];
                }
            }
            offsets[node + 1] = kept;
        }
        labels = new int[kept];
        neighbours = new int[kept];
        for (int edge = 0; edge < kept; edge++) {
            labels[edge] = (int) (keys[edge] >> 32);
            neighbours[edge] = (int) keys[edge];
        }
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
            if (labels[middle] < label) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the label of an edge. */
    public int label(int edge) {
        return labels[edge];
    }

    /** Returns the node at an edge's other end. */
    public int neighbour(int edge) {
        return neighbours[edge];
    }
}
