package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.pathlens.graph.internal.IntStack;

/**
 * The vertices of the {@link Arcs} that the runs from one source reach under some choices. Those that they reach by moves that
 * every choice has are <em>sure</em>. For each of the others, it lists the arcs that lead there from within the region.
 */
final class Region {
    private static final byte OUTSIDE = 0;
    private static final byte REACHED = 1;
    private static final byte SURE = 2;

    final Arcs arcs;
    private final int[] initialStates;
    /** The sure ones come first. */
    private final IntStack vertices = new IntStack();

    private int sureCount;
    private int arcCount;
    private byte[] status = new byte[16];
    /** For each vertex its last incoming arc, and for each arc the one before it; -1 ends the list. */
    private int[] lastArcInto = new int[16];

    private int[] previousArcInto = new int[16];

    Region(Tuples tuples) {
        arcs = new Arcs(tuples);
        initialStates = tuples.problem.prepared().plain().initialStates();
    }

    /** Becomes the region of a source, in time linear in the old region and the new. */
    void moveTo(int source) {
        while (!vertices.isEmpty()) {
            status[vertices.pop()] = OUTSIDE;
        }
        for (int state : initialStates) {
            int vertex = arcs.vertex(source, state);
            makeRoom();
            add(vertex, SURE);
        }
        for (int i = 0; i < vertices.size(); i++) {
            for (int arc = first(vertices.get(i)), end = arcs.end(vertices.get(i)); arc < end; arc++) {
                if (status[arcs.head.get(arc)] == OUTSIDE && arcs.mask[arc] == arcs.exitChoices[arcs.exit.get(arc)]) {
                    add(arcs.head.get(arc), SURE);
                }
            }
        }
        sureCount = vertices.size();
        arcCount = 0;
        for (int i = 0; i < vertices.size(); i++) {
            for (int arc = first(vertices.get(i)), end = arcs.end(vertices.get(i)); arc < end; arc++) {
                int head = arcs.head.get(arc);
                if (status[head] == OUTSIDE) {
                    add(head, REACHED);
                }
                previousArcInto[arc] = lastArcInto[head];
                lastArcInto[head] = arc;
                arcCount++;
            }
        }
    }

    private int first(int vertex) {
        int first = arcs.first(vertex);
        makeRoom();
        return first;
    }

    private void makeRoom() {
        if (status.length < arcs.vertexCount()) {
            status = Arrays.copyOf(status, 2 * arcs.vertexCount());
            lastArcInto = Arrays.copyOf(lastArcInto, status.length);
        }
        if (previousArcInto.length < arcs.count()) {
            previousArcInto = Arrays.copyOf(previousArcInto, 2 * arcs.count());
        }
    }

    private void add(int vertex, byte kind) {
        status[vertex] = kind;
        lastArcInto[vertex] = -1;
        vertices.push(vertex);
    }

    /** The number of a vertex, or -1 if it is outside the region. */
    int vertex(int object, int state) {
        int vertex = arcs.find(object, state);
        return vertex >= 0 && status[vertex] != OUTSIDE ? vertex : -1;
    }

    boolean isSure(int vertex) {
        return status[vertex] == SURE;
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

    int arcCount() {
        return arcCount;
    }

    /** The vertices that runs reach over the arcs that pass a test, and the sure ones. */
    BitSet reachedOver(IntPredicate chosen) {
        BitSet reached = new BitSet();
        IntStack pending = new IntStack();
        for (int i = 0; i < sureCount; i++) {
            reached.set(vertices.get(i));
            pending.push(vertices.get(i));
        }
        while (!pending.isEmpty()) {
            int vertex = pending.pop();
            for (int arc = arcs.first(vertex); arc < arcs.end(vertex); arc++) {
                if (!reached.get(arcs.head.get(arc)) && chosen.test(arc)) {
                    reached.set(arcs.head.get(arc));
                    pending.push(arcs.head.get(arc));
                }
            }
        }
        return reached;
    }
}
