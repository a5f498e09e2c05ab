package org.pathlens.graph.store;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.graph.internal.Workers;

/**
 * Edges in compressed sparse rows, by node, label and neighbour, each once. A counting sort groups them by node, and
 * each node's are then sorted in place: O(n + m log d) time for n nodes, m edges and degrees up to d.
 */
public final class SortedEdges {
    private static final int NODES_PER_TASK = 1 << 14;
    private static final int EDGES_PER_THREAD = 1 << 20;
    private static final int FEW = 24;

    private final int[] offsets;
    private long[] edges;

    private SortedEdges(int nodeCount, int edgeCount) {
        offsets = new int[nodeCount + 1];
        edges = new long[edgeCount];
    }

    /** Where each node's edges start, and where the last one's end. Not a copy. */
    public int[] offsets() {
        return offsets;
    }

    /** Each edge's label above its neighbour. Not a copy, and there may be room to spare at the end. */
    public long[] edges() {
        return edges;
    }

    /** Sorts the first edges of some chunks, which hold source, label and target in turn. */
    static SortedEdges of(int nodeCount, List<int[]> chunks, int edgeCount, int threads, Runnable check) {
        SortedEdges sorted = new SortedEdges(nodeCount, edgeCount);
        int left = edgeCount;
        for (int[] chunk : chunks) {
            check.run();
            sorted.count(chunk, 3 * Math.min(left, chunk.length / 3));
            left -= chunk.length / 3;
        }
        sorted.sumCounts();
        left = edgeCount;
        for (int[] chunk : chunks) {
            check.run();
            sorted.place(chunk, 3 * Math.min(left, chunk.length / 3));
            left -= chunk.length / 3;
        }
        if (sorted.sortInParallel(threads, check) > 0) {
            sorted.dropRepeats();
        }
        return sorted;
    }

    public boolean contains(int node, int label, int neighbour) {
        return Arrays.binarySearch(edges, offsets[node], offsets[node + 1], IntSets.pair(label, neighbour)) >= 0;
    }

    /** The same edges, by the node at their other end. */
    public SortedEdges reversed() {
        int nodeCount = offsets.length - 1;
        SortedEdges reversed = new SortedEdges(nodeCount, offsets[nodeCount]);
        for (int edge = 0; edge < offsets[nodeCount]; edge++) {
            reversed.offsets[(int) edges[edge]]++;
        }
        reversed.sumCounts();
        for (int node = nodeCount - 1; node >= 0; node--) {
            for (int edge = offsets[node]; edge < offsets[node + 1]; edge++) {
                reversed.edges[--reversed.offsets[(int) edges[edge]]] = IntSets.pair((int) (edges[edge] >> 32), node);
            }
        }
        reversed.sort(0, nodeCount);
        return reversed;
    }

    /** The edges whose labels have a new number that is not negative. The numbers must keep the labels' order. */
    public SortedEdges relabelled(int[] numbers) {
        int nodeCount = offsets.length - 1;
        int count = 0;
        for (int edge = 0; edge < offsets[nodeCount]; edge++) {
            count += numbers[(int) (edges[edge] >> 32)] < 0 ? 0 : 1;
        }
        SortedEdges part = new SortedEdges(nodeCount, count);
        int kept = 0;
        for (int node = 0; node < nodeCount; node++) {
            for (int edge = offsets[node]; edge < offsets[node + 1]; edge++) {
                int label = numbers[(int) (edges[edge] >> 32)];
                if (label >= 0) {
                    part.edges[kept++] = IntSets.pair(label, (int) edges[edge]);
                }
            }
            part.offsets[node + 1] = kept;
        }
        return part;
    }

    private void count(int[] chunk, int length) {
        for (int i = 0; i < length; i += 3) {
            offsets[chunk[i]]++;
        }
    }

    /** Turns each node's count into the end of its edges. Placing them from there down leaves their start. */
    private void sumCounts() {
        for (int node = 1; node < offsets.length; node++) {
            offsets[node] += offsets[node - 1];
        }
    }

    private void place(int[] chunk, int length) {
        for (int i = 0; i < length; i += 3) {
            edges[--offsets[chunk[i]]] = IntSets.pair(chunk[i + 1], chunk[i + 2]);
        }
    }

    /** Returns the number of repeated edges. */
    private int sortInParallel(int threads, Runnable check) {
        int nodeCount = offsets.length - 1;
        if (nodeCount <= NODES_PER_TASK) {
            return sort(0, nodeCount);
        }
        AtomicInteger next = new AtomicInteger();
        AtomicInteger repeats = new AtomicInteger();
        Workers.run(Math.min(threads, 1 + edges.length / EDGES_PER_THREAD), () -> {
            for (int first = next.getAndAdd(NODES_PER_TASK);
                    first < nodeCount;
                    first = next.getAndAdd(NODES_PER_TASK)) {
                check.run();
                repeats.addAndGet(sort(first, Math.min(nodeCount, first + NODES_PER_TASK)));
            }
        });
        return repeats.get();
    }

    /** Sorts the edges of each of some nodes, and returns the number of repeated ones. */
    private int sort(int firstNode, int endNode) {
        int repeats = 0;
        for (int node = firstNode; node < endNode; node++) {
            repeats += sortRange(offsets[node], offsets[node + 1]);
        }
        return repeats;
    }

    private int sortRange(int from, int to) {
        if (to - from > FEW) {
            Arrays.sort(edges, from, to);
        }
        int repeats = 0;
        for (int i = from + 1; i < to; i++) {
            long edge = edges[i];
            int place = i;
            for (; place > from && edges[place - 1] > edge; place--) {
                edges[place] = edges[place - 1];
            }
            edges[place] = edge;
            repeats += place > from && edges[place - 1] == edge ? 1 : 0;
        }
        return repeats;
    }

    private void dropRepeats() {
        int kept = 0;
        int start = 0;
        for (int node = 1; node < offsets.length; node++) {
            for (int edge = start; edge < offsets[node]; edge++) {
                if (edge == start || edges[edge] != edges[kept - 1]) {
                    edges[kept++] = edges[edge];
                }
            }
            start = offsets[node];
            offsets[node] = kept;
        }
        if (kept < edges.length - edges.length / 8) {
            edges = Arrays.copyOf(edges, kept);
        }
    }
}
