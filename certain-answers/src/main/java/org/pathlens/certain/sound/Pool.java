package org.pathlens.certain.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Lanes;

/**
 * The open pairs of several batches, side by side in one set of lanes. A search costs nearly as much for one lane as for
 * 64, and most batches have few lanes open. Pooling takes a step for each open pair.
 */
final class Pool {
    /** The pairs of a batch, whose open lanes are those of the pool from an offset on. */
    private record Part(OpenPairs pairs, long lanes, int offset) {
        long toPool(long own) {
            long pooled = 0;
            for (long rest = own; rest != 0; rest &= rest - 1) {
                pooled |= 1L << Long.bitCount(lanes & (Long.lowestOneBit(rest) - 1));
            }
            return pooled << offset;
        }

        long fromPool(long pooled) {
            long own = 0;
            for (long rest = lanes, bits = pooled >>> offset; rest != 0 && bits != 0; rest &= rest - 1, bits >>>= 1) {
                own |= Long.lowestOneBit(rest) & -(bits & 1);
            }
            return own;
        }
    }

    private final List<Part> parts = new ArrayList<>();
    private final IntStack sources = new IntStack();

    /** The targets of all its pairs, once they are decided. */
    IntStack targets = new IntStack();

    /** What deciding them took. */
    long steps;

    /** Adds the pairs of a batch if it has room for their lanes, and tells whether it had. */
    boolean offer(OpenPairs pairs) {
        long lanes = pairs.openLanes();
        if (sources.size() + Long.bitCount(lanes) > Lanes.WIDTH) {
            return false;
        }
        parts.add(new Part(pairs, lanes, sources.size()));
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            sources.push(pairs.sources.get(Long.numberOfTrailingZeros(rest)));
        }
        return true;
    }

    /** Decides the pairs of all its batches by one call of a solver, which returns its steps. */
    void decide(ToLongFunction<OpenPairs> solver) {
        if (parts.size() == 1) {
            targets = parts.get(0).pairs().targets;
            steps = solver.applyAsLong(parts.get(0).pairs());
            return;
        }
        IntIntHashMap positionOfTarget = new IntIntHashMap();
        IntStack positions = new IntStack();
        for (Part part : parts) {
            for (int i = 0; i < part.pairs().open.length; i++) {
                int target = part.pairs().targets.get(i);
                positions.push(positionOfTarget.getIfAbsentPut(target, targets.size()));
                if (positions.top() == targets.size()) {
                    targets.push(target);
                }
            }
        }
        OpenPairs pooled = OpenPairs.of(sources, targets, position -> 0);
        int at = 0;
        for (Part part : parts) {
            for (long open : part.pairs().open) {
                pooled.open[positions.get(at++)] |= part.toPool(open);
            }
        }
        steps = solver.applyAsLong(pooled);
        at = 0;
        for (Part part : parts) {
            for (int i = 0; i < part.pairs().open.length; i++) {
                part.pairs().certain[i] = part.fromPool(pooled.certain[positions.get(at++)]);
                part.pairs().open[i] = 0;
            }
        }
    }
}
