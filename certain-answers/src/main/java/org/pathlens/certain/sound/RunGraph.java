package org.pathlens.certain.sound;

import java.util.Arrays;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.VertexTable;

/**
 * The query's moves under all choices, as packed arrays that are filled as runs get there, and shared by all sources. A
 * <em>vertex</em> is a state at an object, and an <em>arc</em> is a move between two. The arcs from one vertex over one
 * tuple that only some choices have form an <em>exit</em>. {@link ImpliedTuples} are left out.
 *
 * <p>Each exit, and each tuple with an exit, is given one <em>cell</em> for each choice, for others to keep data in.
 * Each arc takes constant time, once.
 */
final class RunGraph {
    /** The exit of an arc that every choice has. */
    static final int FORCED = -1;

    private static final int NOT_EXPANDED = -1;

    /** Regions are mostly small, and an array for each of many states would cost more than their arcs. */
    private static final int CELLS_PER_TUPLE = 2;

    private final QueryRuns runs;
    private final Pace pace;
    private final ImpliedTuples implied;
    private final VertexTable numbers;
    private final QueryRuns.MoveSink addArc = this::addArc;
    private final IntStack objects = new IntStack();
    private final IntStack states = new IntStack();
    private final IntStack firstArc = new IntStack();
    private final IntStack endOfArcs = new IntStack();
    /** For each tuple, its last exit plus one. */
    private final int[] lastExitOf;

    private int expanding;
    private int cellCount;

    final IntStack tail = new IntStack();
    final IntStack head = new IntStack();
    final IntStack exit = new IntStack();
    /** For each arc, the choices that have it. */
    long[] choices = new long[16];

    final IntStack exitVertex = new IntStack();
    final IntStack exitChoiceCount = new IntStack();
    final IntStack exitCells = new IntStack();
    final IntStack tupleCells = new IntStack();
    /** The exits of one tuple form a ring. */
    final IntStack nextExit = new IntStack();

    RunGraph(TupleChoices tuples) {
        runs = tuples.runs(PathChoices::moves);
        pace = Pace.of("following the runs from a source", tuples.budget());
        implied = new ImpliedTuples(tuples, pace);
        int objectCount = tuples.extension.nodeCount();
        numbers = new VertexTable(objectCount, CELLS_PER_TUPLE * ((long) objectCount + tuples.extension.edgeCount()));
        lastExitOf = new int[tuples.extension.edgeCount()];
    }

    int vertexCount() {
        return objects.size();
    }

    int count() {
        return head.size();
    }

    int cellCount() {
        return cellCount;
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

    /** Adds the arcs from a vertex, and the vertices that they lead to, unless that has been done. */
    void expand(int vertex) {
        if (firstArc.get(vertex) == NOT_EXPANDED) {
            expanding = vertex;
            implied.examine(objects.get(vertex));
            firstArc.set(vertex, count());
            runs.forEachMove(objects.get(vertex), states.get(vertex), addArc);
            endOfArcs.set(vertex, count());
        }
        pace.spend(1 + (end(vertex) - first(vertex)) / 16);
    }

    /** The first arc from an expanded vertex. */
    int first(int vertex) {
        return firstArc.get(vertex);
    }

    /** One past the last arc from an expanded vertex. */
    int end(int vertex) {
        return endOfArcs.get(vertex);
    }

    private void addArc(int tuple, int object, int state, long mask, long all) {
        if (implied.contains(tuple)) {
            return;
        }
        choices = count() < choices.length ? choices : Arrays.copyOf(choices, 2 * count());
        choices[count()] = mask;
        exit.push(mask == all ? FORCED : exitOver(tuple, Long.bitCount(all)));
        tail.push(expanding);
        head.push(vertex(object, state));
    }

    private int exitOver(int tuple, int choiceCount) {
        int last = lastExitOf[tuple] - 1;
        if (last >= 0 && exitVertex.get(last) == expanding) {
            return last;
        }
        int added = exitVertex.size();
        lastExitOf[tuple] = added + 1;
        exitVertex.push(expanding);
        exitChoiceCount.push(choiceCount);
        exitCells.push(allocate(choiceCount));
        tupleCells.push(last < 0 ? allocate(choiceCount) : tupleCells.get(last));
        nextExit.push(last < 0 ? added : nextExit.get(last));
        if (last >= 0) {
            nextExit.set(last, added);
        }
        return added;
    }

    private int allocate(int cells) {
        cellCount += cells;
        return cellCount - cells;
    }
}
