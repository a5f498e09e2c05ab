package org.pathlens.certain.sound;

import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.pathlens.automata.internal.Crossing;
import org.pathlens.automata.internal.QueryAutomaton;

/**
 * The moves of up to 64 crossings, by their port, each with the set of crossings that have it as a mask. A move is left
 * out if the same crossings lead from its port to a stronger state.
 */
public final class Moves {
    final int states;
    /** The mask of all the crossings. */
    final long all;
    /** The moves of a port run from its start to the next port's. */
    final int[] starts;

    final int[] targets;
    final long[] masks;

    Moves(QueryAutomaton query, List<Crossing> crossings) {
        states = query.stateCount();
        all = crossings.isEmpty() ? 0 : -1L >>> (Long.SIZE - crossings.size());
        int ports = 2 * states;
        IntLongHashMap maskOf = new IntLongHashMap();
        for (int i = 0; i < crossings.size(); i++) {
            for (int move : crossings.get(i).code()) {
                maskOf.addToValue(move, 1L << i);
            }
        }
        int[] moves = maskOf.keySet().toSortedArray();
        starts = new int[ports + 1];
        IntArrayList kept = new IntArrayList();
        int first = 0;
        for (int move : moves) {
            while (moves[first] / ports != move / ports) {
                first++;
            }
            boolean outdone = false;
            for (int i = first; i < moves.length && moves[i] / ports == move / ports && !outdone; i++) {
                int other = moves[i];
                outdone = isWeaker(query, move % ports, other % ports)
                        && (other < move || !isWeaker(query, other % ports, move % ports))
                        && maskOf.get(other) == maskOf.get(move);
            }
            if (!outdone) {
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

    private boolean isWeaker(QueryAutomaton query, int port, int other) {
        return (port < states) == (other < states) && query.isBelow(port % states, other % states);
    }

    /** Whether a run that comes to the right end can go on. */
    boolean leavesRightEnd() {
        return starts[states] < targets.length;
    }
}
