package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.List;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.VertexTable;

/**
 * Where the query's runs from one source can get under any choices. A vertex is a state at an object. It is <em>sure</em>
 * if moves that every choice has lead to it. An <em>exit</em> is a vertex with a tuple, and has an arc for each move of
 * that tuple to a vertex that is not sure.
 */
final class Region {
    private static final String STEP = "following the runs from a source";

    private final Tuples tuples;
    private final int[] initialStates;
    private final VertexTable numbers;
    private final Tuples.MoveSink addSure = this::addSure;
    private final Tuples.MoveSink addArc = this::addArc;
    private final IntStack objects = new IntStack();
    private final IntStack states = new IntStack();
    private int sureCount;
    private int expanding;
    private int work;

    /** For each vertex its last incoming arc, and for each arc the one before it; -1 ends the list. */
    final IntStack lastArcInto = new IntStack();

    final IntStack previousArcInto = new IntStack();
    /** The arcs from a vertex run from its first to the next vertex's. */
    final IntStack firstArcFrom = new IntStack();

    final IntStack arcExit = new IntStack();
    final IntStack arcHead = new IntStack();
    /** The choices that have the arc. */
    long[] arcMask = new long[16];

    final IntStack exitVertex = new IntStack();
    final IntStack exitTuple = new IntStack();
    /** For each tuple its last exit plus one, and for each exit the one before it; -1 ends the list. */
    private final int[] lastExitOf;

    final IntStack previousExitOf = new IntStack();
    /** The mask of all choices of the exit's tuple. */
    long[] exitChoices = new long[16];

    Region(Tuples tuples) {
        this.tuples = tuples;
        this.initialStates = tuples.problem.prepared().plain().initialStates();
        this.numbers = new VertexTable(tuples.extension.nodeCount(), VertexTable.cellsForAllSources());
        this.lastExitOf = new int[tuples.extension.edgeCount()];
    }

    /** Becomes the region of a source, in time linear in the old region and the new. */
    void moveTo(int source) {
        while (!objects.isEmpty()) {
            numbers.remove(objects.pop(), states.pop());
        }
        while (!exitTuple.isEmpty()) {
            lastExitOf[exitTuple.pop()] = 0;
        }
        for (IntStack stack :
                List.of(lastArcInto, previousArcInto, firstArcFrom, arcExit, arcHead, exitVertex, previousExitOf)) {
            stack.truncate(0);
        }
        for (int state : initialStates) {
            add(source, state);
        }
        expandAll(addSure);
        sureCount = objects.size();
        firstArcFrom.truncate(0);
        expandAll(addArc);
        firstArcFrom.push(arcCount());
    }

    private void expandAll(Tuples.MoveSink sink) {
        for (expanding = 0; expanding < objects.size(); expanding++) {
            if ((++work & 0x3FF) == 0) {
                tuples.problem.budget().check(STEP);
            }
            firstArcFrom.push(arcCount());
            tuples.forEachMove(objects.get(expanding), states.get(expanding), sink);
        }
    }

    private int add(int object, int state) {
        int vertex = vertex(object, state);
        if (vertex >= 0) {
            return vertex;
        }
        objects.push(object);
        states.push(state);
        lastArcInto.push(-1);
        numbers.put(object, state, objects.size());
        return objects.size() - 1;
    }

    private void addSure(int tuple, int object, int state, long mask, long all) {
        if (mask == all) {
            add(object, state);
        }
    }

    private void addArc(int tuple, int object, int state, long mask, long all) {
        int head = add(object, state);
        if (isSure(head)) {
            return;
        }
        int exit = exitVertex.size() - 1;
        if (exit < 0 || exitVertex.get(exit) != expanding || exitTuple.get(exit) != tuple) {
            exit++;
            exitVertex.push(expanding);
            exitTuple.push(tuple);
            previousExitOf.push(lastExitOf(tuple));
            lastExitOf[tuple] = exit + 1;
            exitChoices = exit < exitChoices.length ? exitChoices : Arrays.copyOf(exitChoices, 2 * exit);
            exitChoices[exit] = all;
        }
        int arc = arcCount();
        arcMask = arc < arcMask.length ? arcMask : Arrays.copyOf(arcMask, 2 * arc);
        arcMask[arc] = mask;
        arcExit.push(exit);
        arcHead.push(head);
        previousArcInto.push(lastArcInto.get(head));
        lastArcInto.set(head, arc);
    }

    /** The number of a vertex, or -1 if no run can get there. The sure ones come first. */
    int vertex(int object, int state) {
        return numbers.get(object, state) - 1;
    }

    boolean isSure(int vertex) {
        return vertex < sureCount;
    }

    int sureCount() {
        return sureCount;
    }

    int vertexCount() {
        return objects.size();
    }

    int arcCount() {
        return arcHead.size();
    }

    int lastExitOf(int tuple) {
        return lastExitOf[tuple] - 1;
    }
}
