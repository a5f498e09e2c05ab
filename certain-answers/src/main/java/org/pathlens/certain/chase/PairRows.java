package org.pathlens.certain.chase;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.IntSets;

/** A set of pairs of objects, by source. A row is an ascending array, or a bit set where that is smaller. */
final class PairRows {
    private static final int[] EMPTY = {};

    private final int[][] sparse;
    private final @Nullable BitSet[] dense;
    private final BitSet all = new BitSet();
    private final int[] sizes;
    private long size;

    PairRows(int objects) {
        sparse = new int[objects][];
        sizes = new int[objects];
        dense = new BitSet[objects];
        Arrays.fill(sparse, EMPTY);
        all.set(0, objects);
    }

    long size() {
        return size;
    }

    int size(int source) {
        return sizes[source];
    }

    /** A source's targets in ascending order. They must not be changed. */
    int[] row(int source) {
        BitSet bits = dense[source];
        return bits == null ? sparse[source] : bits.stream().toArray();
    }

    boolean has(int source, int target) {
        BitSet bits = dense[source];
        return bits == null ? IntSets.contains(sparse[source], target) : bits.get(target);
    }

    void set(int source, int[] targets) {
        BitSet bits = null;
        if (targets.length > Math.max(Long.SIZE, sparse.length / Integer.SIZE)) {
            bits = new BitSet(sparse.length);
            Arrays.stream(targets).forEach(bits::set);
        }
        grow(source, targets.length - sizes[source]);
        sparse[source] = bits == null ? targets : EMPTY;
        dense[source] = bits;
    }

    /** Gives a source all targets. None may be taken out later. */
    void fill(int source) {
        grow(source, sparse.length - sizes[source]);
        sparse[source] = EMPTY;
        dense[source] = all;
    }

    /** Adds targets, which may come in any order. */
    void add(int source, int... targets) {
        BitSet bits = dense[source];
        if (bits == null) {
            set(source, IntSets.union(sparse[source], targets));
            return;
        }
        for (int target : targets) {
            grow(source, bits.get(target) ? 0 : 1);
            bits.set(target);
        }
    }

    /** Takes targets out, which must be in ascending order. */
    void remove(int source, int... targets) {
        BitSet bits = dense[source];
        if (bits == null) {
            retain(source, target -> !IntSets.contains(targets, target));
            return;
        }
        for (int target : targets) {
            grow(source, bits.get(target) ? -1 : 0);
            bits.clear(target);
        }
    }

    private void grow(int source, int by) {
        sizes[source] += by;
        size += by;
    }

    void retain(int source, IntPredicate test) {
        if (size(source) > 0) {
            set(source, Arrays.stream(row(source)).filter(test).toArray());
        }
    }
}
