package org.pathlens.graph.internal;

import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.internal.IntSets;

/** An int for each vertex of a {@link Product}, 0 at first. The first states get an array each, and the rest share a map. */
public final class VertexTable {
    private final int nodeCount;
    private final LongIntHashMap sparse = new LongIntHashMap();
    private final int[][] rows;

    /** Makes a table whose arrays together have at most the given number of cells. */
    public VertexTable(int nodeCount, long cells) {
        this.nodeCount = nodeCount;
        rows = new int[(int) Math.min(cells / Math.max(nodeCount, 1), 256)][];
    }

    /** As many cells as the heap can spare for a search from every node. */
    public static long cellsForAllSources() {
        return Runtime.getRuntime().maxMemory() / 32;
    }

    public int get(int node, int state) {
        if (state >= rows.length) {
            return sparse.get(IntSets.pair(state, node));
        }
        int[] row = rows[state];
        return row == null ? 0 : row[node];
    }

    public void put(int node, int state, int value) {
        if (state >= rows.length) {
            sparse.put(IntSets.pair(state, node), value);
            return;
        }
        if (rows[state] == null) {
            rows[state] = new int[nodeCount];
        }
        rows[state][node] = value;
    }
}
