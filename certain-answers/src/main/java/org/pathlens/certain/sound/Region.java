package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.pathlens.graph.internal.IntStack;

/**
 * Where on the {@link RunGraph} the runs of up to 64 sources get, with one lane for each. In a lane a vertex is
 * <em>reached</em> if some choices lead there, and <em>sure</em> if forced arcs do. Each vertex lists the arcs that
 * lead to it from within the region. A vertex is visited again only when it gains a lane, so moving takes at most 128
 * passes over the arcs, and usually one or two. The method is ours.
 */
final class Region {
    final RunGraph arcs;
    private final int[] initialStates;
    private final IntStack vertices = new IntStack();
    private final IntStack queue = new IntStack();
    private int arcCount;
    private long[] sure = new long[16];
    private long[] reached = new long[16];
    private boolean[] queued = new boolean[16];
    /** For each vertex its last incoming arc, and for each arc the one before it; -1 ends the list. */
    private int[] lastArcInto = new int[16];

    private int[] previousArcInto = new int[16];

    Region(TupleChoices tuples) {
        arcs = new RunGraph(tuples);
        initialStates = tuples.query().initialStates();
    }

    /** Becomes the region of the sources in the given lanes. */
    void moveTo(IntStack sources, long lanes) {
        while (!vertices.isEmpty()) {
            int vertex = vertices.pop();
            sure[vertex] = 0;
            reached[vertex] = 0;
        }
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            for (int state : initialStates) {
                int vertex = arcs.vertex(sources.get(Long.numberOfTrailingZeros(rest)), state);
                makeRoom();
                arrive(vertex, Long.lowestOneBit(rest), Long.lowestOneBit(rest));
            }
        }
        for (int i = 0; i < queue.size(); i++) {
            int vertex = queue.get(i);
            queued[vertex] = false;
            arcs.expand(vertex);
            makeRoom();
            for (int arc = arcs.first(vertex), end = arcs.end(vertex); arc < end; arc++) {
                arrive(arcs.head.get(arc), reached[vertex], arcs.exit.get(arc) == RunGraph.FORCED ? sure[vertex] : 0);
            }
        }
        queue.truncate(0);
        linkArcs();
    }

    private void arrive(int vertex, long lanes, long sureLanes) {
        if ((lanes & ~reached[vertex]) == 0 && (sureLanes & ~sure[vertex]) == 0) {
            return;
        }
        if (reached[vertex] == 0) {
            vertices.push(vertex);
            lastArcInto[vertex] = -1;
        }
        reached[vertex] |= lanes;
        sure[vertex] |= sureLanes;
        if (!queued[vertex]) {
            queued[vertex] = true;
            queue.push(vertex);
        }
    }

    /** An arc to a vertex that is sure anyway says nothing, and is left out. */
    private void linkArcs() {
        arcCount = 0;
        for (int i = 0; i < vertices.size(); i++) {
            int vertex = vertices.get(i);
            arcCount += arcs.end(vertex) - arcs.first(vertex);
            for (int arc = arcs.first(vertex), end = arcs.end(vertex); arc < end; arc++) {
                int head = arcs.head.get(arc);
                if ((reached[vertex] & ~sure[head]) != 0) {
                    previousArcInto[arc] = lastArcInto[head];
                    lastArcInto[head] = arc;
                }
            }
        }
    }

    private void makeRoom() {
        if (reached.length < arcs.vertexCount()) {
            reached = Arrays.copyOf(reached, 2 * arcs.vertexCount());
            sure = Arrays.copyOf(sure, reached.length);
            queued = Arrays.copyOf(queued, reached.length);
            lastArcInto = Arrays.copyOf(lastArcInto, reached.length);
        }
        if (previousArcInto.length < arcs.count()) {
            previousArcInto = new int[2 * arcs.count()];
        }
    }

    long reached(int vertex) {
        return reached[vertex];
    }

    long sure(int vertex) {
        return sure[vertex];
    }

    int lastArcInto(int vertex) {
        return lastArcInto[vertex];
    }

    int previousArcInto(int arc) {
        return previousArcInto[arc];
    }

    int vertexCount() {
        return vertices.size();
    }

    /** For each vertex, those of the given lanes in which runs reach it over the arcs that a function gives them. */
    long[] reachedOver(long lanes, IntToLongFunction lanesOfArc) {
        long[] found = new long[arcs.vertexCount()];
        IntStack pending = new IntStack();
        for (int i = 0; i < vertices.size(); i++) {
            found[vertices.get(i)] = sure[vertices.get(i)] & lanes;
            pending.push(vertices.get(i));
        }
        BitSet done = new BitSet();
        for (int i = 0; i < pending.size(); i++) {
            int vertex = pending.get(i);
            done.set(vertex);
            for (int arc = arcs.first(vertex); arc < arcs.end(vertex); arc++) {
                int head = arcs.head.get(arc);
                long added = (found[vertex] & ~found[head]) == 0
                        ? 0
                        : found[vertex] & ~found[head] & lanesOfArc.applyAsLong(arc);
                found[head] |= added;
                if (added != 0 && done.get(head)) {
                    done.clear(head);
                    pending.push(head);
                }
            }
        }
        return found;
    }

    int arcCount() {
        return arcCount;
    }
}
