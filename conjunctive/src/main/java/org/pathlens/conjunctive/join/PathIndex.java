package org.pathlens.conjunctive.join;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Nfa;
import org.pathlens.graph.internal.Product;

/** One path in one direction on one database, with the targets of those sources that have been searched to the end. */
final class PathIndex {
    private static final int PAGE_BITS = 6;
    private static final int PAGE = 1 << PAGE_BITS;

    final Product product;
    final int[] initialStates;
    final boolean[] accepts;
    /** The states from which no run goes on. */
    final boolean[] isLast;

    /** Whether the targets of a node depend only on its own edges. */
    final boolean isLocal;

    /** In pages, so that a query that stays near a constant pays little for the size of the graph. */
    private int[][][] targets = {};

    PathIndex(Nfa path, Database database) {
        product = database.product(path);
        initialStates = path.initialStates();
        accepts = new boolean[path.stateCount()];
        isLast = new boolean[path.stateCount()];
        for (int state = 0; state < isLast.length; state++) {
            accepts[state] = path.isAccepting(state);
            isLast[state] = database.endsRuns(path, state);
        }
        boolean oneStep = !database.hasEmptyMoves();
        for (int t = 0; t < path.transitionCount(); t++) {
            oneStep &= isLast[path.target(t)];
        }
        isLocal = oneStep;
    }

    /** The sorted targets of a source, if they are known. */
    int @Nullable [] targets(int source) {
        int page = source >> PAGE_BITS;
        return page < targets.length && targets[page] != null ? targets[page][source & (PAGE - 1)] : null;
    }

    void remember(int source, int[] found) {
        int page = source >> PAGE_BITS;
        if (page >= targets.length) {
            targets = Arrays.copyOf(targets, Math.max(page + 1, 2 * targets.length));
        }
        if (targets[page] == null) {
            targets[page] = new int[PAGE][];
        }
        targets[page][source & (PAGE - 1)] = found;
    }

    /** Forgets what may be wrong now that the edges of some nodes have changed. */
    void forgetAround(int[] nodes) {
        if (!isLocal) {
            forget();
        }
        for (int node : nodes) {
            if (targets(node) != null) {
                targets[node >> PAGE_BITS][node & (PAGE - 1)] = null;
            }
        }
    }

    void forget() {
        Arrays.fill(targets, null);
    }
}
