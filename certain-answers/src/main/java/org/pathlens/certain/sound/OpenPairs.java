package org.pathlens.certain.sound;

import java.util.Arrays;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Lanes;

/** Pairs of up to 64 sources that are being decided. Lane i belongs to the i-th source. */
final class OpenPairs {
    final IntStack sources;
    /** Best with those near the sources first, as what is proved of one target helps with those behind it. */
    final IntStack targets;
    /** For each position in the targets, the lanes that are still to be decided. */
    final long[] open;
    /** For each position in the targets, the lanes that have been found certain. */
    final long[] certain;

    private OpenPairs(IntStack sources, IntStack targets) {
        this.sources = sources;
        this.targets = targets;
        open = new long[targets.size()];
        certain = new long[targets.size()];
    }

    /** The pairs that an upper bound has and a lower one lacks. */
    static OpenPairs between(IntStack sources, Lanes lower, Lanes upper) {
        IntStack targets = new IntStack();
        for (int i = 0; i < upper.reached().size(); i++) {
            int target = upper.reached().get(i);
            if ((upper.lanesOf(target) & ~lower.lanesOf(target)) != 0) {
                targets.push(target);
            }
        }
        OpenPairs pairs = new OpenPairs(sources, targets);
        for (int i = 0; i < targets.size(); i++) {
            pairs.open[i] = upper.lanesOf(targets.get(i)) & ~lower.lanesOf(targets.get(i));
        }
        return pairs;
    }

    /** Every pair of one of the sources and one of the targets. */
    static OpenPairs all(IntStack sources, IntStack targets) {
        OpenPairs pairs = new OpenPairs(sources, targets);
        Arrays.fill(pairs.open, -1L >>> (Lanes.WIDTH - sources.size()));
        return pairs;
    }

    /** The lanes that are open for any target. */
    long openLanes() {
        long lanes = 0;
        for (long each : open) {
            lanes |= each;
        }
        return lanes;
    }

    /** Marks those of the lanes that are open as certain, and returns their number. */
    int prove(int position, long lanes) {
        certain[position] |= open[position] & lanes;
        return refute(position, lanes);
    }

    /** Closes those of the lanes that are open, and returns their number. */
    int refute(int position, long lanes) {
        int count = Long.bitCount(open[position] & lanes);
        open[position] &= ~lanes;
        return count;
    }
}
