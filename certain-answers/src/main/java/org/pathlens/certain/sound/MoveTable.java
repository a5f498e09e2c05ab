package org.pathlens.certain.sound;

import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.pathlens.automata.internal.Crossing;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.QueryAutomaton;

/**
 * The moves of up to 64 crossings, by their port, each with the set of crossings that have it as a mask. A move is left
 * out if the same crossings lead from its port to a stronger state.
 */
public final class MoveTable {
    final int states;
    /** The mask of all the crossings. */
    final long all;
    /** The moves of a port run from its start to the next port's. */
    final int[] starts;

    final int[] targets;
    final long[] masks;

    MoveTable(QueryAutomaton query, List<Crossing> crossings, Pace pace) {
        states = query.stateCount();
        all = crossings.isEmpty() ? 0 : -1L >>> (Long.SIZE - crossings.size());
        int ports = 2 * states;
        IntLongHashMap maskOf = new IntLongHashMap();
        for (int i = 0; i < crossings.size(); i++) {
            for (int move : crossings.get(i).code()) {
                pace.spend(1);
                maskOf.addToValue(move, 1L << i);
            }
        }
        int[] moves = maskOf.keySet().toSortedArray();
        starts = new int[ports + 1];
        IntArrayList kept = new IntArrayList();
        IntHashSet outdone = outdone(query, maskOf, pace);
        for (int move : moves) {
            if (!outdone.contains(move)) {
                kept.add(move);
                starts[move / ports + 1]++;
            }
        }
        for (int port = 0; port < ports; port++) {
            starts[port + 1] += starts[port];
        }
        targets = new int[kept.size()];
        masks = new long[kept.size()];
        for (int i = 0; i < targets.length; i++) {
            targets[i] = kept.get(i) % ports;
            masks[i] = maskOf.get(kept.get(i));
        }
    }

    /** The moves that are left out. Of those to states that simulate each other, the first stays. */
    private static IntHashSet outdone(QueryAutomaton query, IntLongHashMap maskOf, Pace pace) {
        IntHashSet outdone = new IntHashSet();
        maskOf.forEachKeyValue((move, mask) -> {
            int state = move % query.stateCount();
            for (int weaker : query.closeDownwards(new int[] {state})) {
                pace.spend(1);
                int other = move - state + weaker;
                if (maskOf.get(other) == mask && (state < weaker || !query.isBelow(state, weaker))) {
                    outdone.add(other);
                }
            }
        });
        return outdone;
    }

    /** Whether a run that comes to the right end can go on. */
    boolean leavesRightEnd() {
        return starts[states] < targets.length;
    }
}
