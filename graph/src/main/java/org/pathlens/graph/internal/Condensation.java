package org.pathlens.graph.internal;

import java.util.List;
import org.pathlens.automata.Budget;
import org.pathlens.automata.internal.Pace;

/**
 * The strongly connected components of a {@link Product}, found by Gabow's path-based search as sources ask for them.
 * Only what leads to an answer is kept: each component's successors, which have lower numbers, and its accepting nodes.
 * All sources together take time linear in the part of the product that they reach, until it is forgotten for lack of
 * room.
 */
public final class Condensation {
    /** The component of all vertices that lead to no answer. */
    public static final int NONE = -1;

    private static final String STEP = "walking the graph";
    private static final int CELLS_FOR_ONE_SOURCE = 1 << 20;

    private final Product product;
    private final Scope scope;
    private final Pace pace;
    private final int[] initialStates;
    private final Product.Sink edgeTo = this::edgeTo;

    /** 0 if unseen, 1 + the place among the open vertices, or -2 - the component. */
    private VertexTable marks;

    final IntStack successorStarts = new IntStack();
    final IntStack successors = new IntStack();
    final IntStack answerStarts = new IntStack();
    final IntStack answers = new IntStack();
    /** For each component, the last one to list it as a successor. */
    private final IntStack listedBy = new IntStack();

    /** Node and state of each vertex that is seen but in no component yet. */
    private final IntStack open = new IntStack();
    /** For each vertex on the search path, its place among the open ones and the size of {@link #pending} before it. */
    private final IntStack path = new IntStack();
    /** For each component that is forming, the place of its first vertex and the size of {@link #exits} before it. */
    private final IntStack forming = new IntStack();
    /** Node and state of successors that are still to be followed. */
    private final IntStack pending = new IntStack();
    /** The finished components that open vertices lead to. */
    private final IntStack exits = new IntStack();

    private long size;
    private long largestGrowth;

    public Condensation(Product product, Scope scope, Budget budget) {
        this.product = product;
        this.scope = scope;
        this.pace = Pace.of(STEP, budget);
        this.initialStates = product.initialStates();
        this.marks = clear();
    }

    private VertexTable clear() {
        for (IntStack stack : List.of(successorStarts, successors, answerStarts, answers, listedBy)) {
            stack.truncate(0);
        }
        successorStarts.push(0);
        answerStarts.push(0);
        size = 0;
        largestGrowth = 0;
        return new VertexTable(
                product.nodeCount(),
                scope.source() == Scope.ANY ? VertexTable.cellsForAllSources() : CELLS_FOR_ONE_SOURCE);
    }

    int answerCount() {
        return product.answerCount();
    }

    int componentCount() {
        return listedBy.size();
    }

    /** Whether this takes much of the heap, with no part so large that finding it again would dominate the work. */
    public boolean isFull() {
        return size > Runtime.getRuntime().maxMemory() / 256 && size > 8 * largestGrowth;
    }

    /** Forgets every component if {@link #isFull}. Earlier roots then mean nothing. */
    public void makeRoom() {
        if (isFull()) {
            marks = clear();
        }
    }

    /** The component that leads to just the answers of a source, or {@link #NONE}. */
    public int root(int source) {
        long before = size;
        for (int state : initialStates) {
            pending.push(source);
            pending.push(state);
        }
        while (!pending.isEmpty() || !path.isEmpty()) {
            pace.spend(1);
            if (pending.size() > (path.isEmpty() ? 0 : path.top())) {
                int state = pending.pop();
                follow(pending.pop(), state);
            } else {
                retreat();
            }
        }
        largestGrowth = Math.max(largestGrowth, size - before);
        return finishComponent(0);
    }

    private void follow(int node, int state) {
        int mark = marks.get(node, state);
        if (mark != 0) {
            edgeToSeen(mark);
            return;
        }
        int place = open.size() / 2;
        marks.put(node, state, place + 1);
        open.push(node);
        open.push(state);
        path.push(place);
        path.push(pending.size());
        forming.push(exits.size());
        forming.push(place);
        size++;
        product.successors(node, state, edgeTo);
    }

    private void edgeTo(int node, int state) {
        int mark = marks.get(node, state);
        if (mark == 0) {
            pending.push(node);
            pending.push(state);
        } else {
            edgeToSeen(mark);
        }
    }

    private void edgeToSeen(int mark) {
        if (mark > 0) {
            while (forming.top() >= mark) {
                forming.truncate(forming.size() - 2);
            }
        } else if (-2 - mark != NONE) {
            exits.push(-2 - mark);
        }
    }

    private void retreat() {
        path.pop();
        int place = path.pop();
        if (forming.top() != place) {
            return;
        }
        forming.pop();
        for (int i = 2 * place; i < open.size(); i += 2) {
            if (scope.allowsTarget(open.get(i)) && product.accepts(open.get(i + 1))) {
                answers.push(product.answer(open.get(i), open.get(i + 1)));
            }
        }
        int mark = -2 - finishComponent(forming.pop());
        for (int i = 2 * place; i < open.size(); i += 2) {
            marks.put(open.get(i), open.get(i + 1), mark);
        }
        open.truncate(2 * place);
        edgeToSeen(mark);
    }

    /** Makes a component of the newest answers and exits. One that would only pass on to another is that other. */
    private int finishComponent(int firstExit) {
        int component = componentCount();
        for (int i = firstExit; i < exits.size(); i++) {
            int exit = exits.get(i);
            if (listedBy.get(exit) != component) {
                listedBy.set(exit, component);
                successors.push(exit);
            }
        }
        exits.truncate(firstExit);
        int exitCount = successors.size() - successorStarts.top();
        if (answers.size() == answerStarts.top() && exitCount <= 1) {
            int only = exitCount == 0 ? NONE : successors.pop();
            if (only != NONE) {
                listedBy.set(only, NONE);
            }
            return only;
        }
        size += exitCount / 4;
        successorStarts.push(successors.size());
        answerStarts.push(answers.size());
        listedBy.push(NONE);
        return component;
    }
}
