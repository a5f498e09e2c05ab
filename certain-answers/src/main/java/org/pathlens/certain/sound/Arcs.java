package org.pathlens.certain.sound;

import java.util.Arrays;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.VertexTable;

/**
 * The query's moves under all choices, as packed arrays that are filled as runs get there, and shared by all sources. A
 * <em>vertex</em> is a state at an object. An <em>exit</em> is a vertex with a tuple, and has an <em>arc</em> for each move over
 * that tuple.
 */
final class Arcs {
    private static final int NOT_EXPANDED = -1;

    private final Runs runs;
    private final Pace pace;
    private final VertexTable numbers;
    private final Runs.MoveSink addArc = this::addArc;
    private final IntStack objects = new IntStack();
    private final IntStack states = new IntStack();
    private final IntStack firstArc = new IntStack();
    private final IntStack endOfArcs = new IntStack();
    private int expanding;

    final IntStack exit = new IntStack();
    final IntStack head = new IntStack();
    /** For each arc, the choices that have it. */
    long[] mask = new long[16];

    final IntStack exitVertex = new IntStack();
    final IntStack exitTuple = new IntStack();
    /** For each exit, the mask of all choices of its tuple. */
    long[] exitChoices = new long[16];
    /** For each tuple its last exit plus one, and for each exit the one before it; -1 ends the list. */
    private final int[] lastExitOf;

    final IntStack previousExitOf = new IntStack();

    Arcs(Tuples tuples) {
        runs = tuples.runs(Choices::moves);
        pace = Pace.of("following the runs from a source", tuples.problem.budget());
        numbers = new VertexTable(tuples.extension.nodeCount(), VertexTable.cellsForAllSources());
        lastExitOf = new int[tuples.extension.edgeCount()];
    }

    int vertexCount() {
        return objects.size();
    }

    int count() {
        return head.size();
    }

    /** The number of a vertex, or -1 if it has none yet. */
    int find(int object, int state) {
        return numbers.get(object, state) - 1;
    }

    int vertex(int object, int state) {
        int vertex = find(object, state);
        if (vertex >= 0) {
            return vertex;
        }
        objects.push(object);
        states.push(state);
        firstArc.push(NOT_EXPANDED);
        endOfArcs.push(NOT_EXPANDED);
        numbers.put(object, state, objects.size());
        return objects.size() - 1;
    }

    /** The first arc from a vertex. This may add vertices and arcs. */
    int first(int vertex) {
        if (firstArc.get(vertex) == NOT_EXPANDED) {
            expanding = vertex;
            firstArc.set(vertex, count());
            runs.forEachMove(objects.get(vertex), states.get(vertex), addArc);
            endOfArcs.set(vertex, count());
        }
        pace.spend(1);
        return firstArc.get(vertex);
    }

    /** One past the last arc from a vertex, once its {@link #first} is known. */
    int end(int vertex) {
        return endOfArcs.get(vertex);
    }

    int lastExitOf(int tuple) {
        return lastExitOf[tuple] - 1;
    }

    private void addArc(int tuple, int object, int state, long choices, long all) {
        int last = exitVertex.size() - 1;
        if (last < 0 || exitVertex.get(last) != expanding || exitTuple.get(last) != tuple) {
            last++;
            exitVertex.push(expanding);
            exitTuple.push(tuple);
            previousExitOf.push(lastExitOf(tuple));
            lastExitOf[tuple] = last + 1;
            exitChoices = last < exitChoices.length ? exitChoices : Arrays.copyOf(exitChoices, 2 * last);
            exitChoices[last] = all;
        }
        mask = count() < mask.length ? mask : Arrays.copyOf(mask, 2 * count());
        mask[count()] = choices;
        exit.push(last);
        head.push(vertex(object, state));
    }
}
