package org.pathlens.conjunctive.join;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Product;

/**
 * Answers questions about the targets of one source at a time, and searches no further than they require.
 *
 * <p>A pair is tested from both ends at the same pace. The forward half is kept from one test to the next, and its
 * result once it ends. So all tests of one source take at most about twice one full search from it, and a test takes
 * at most about twice a full search from its target.
 */
final class PathCursor {
    private static final int NONE = -1;
    private static final int SHORT_SEARCH = 64;
    private static final int[] NO_TARGETS = {};

    private final PathIndex index;
    private final Paths paths;
    private final PathSearch forward;
    private final PathSearch backward;
    private boolean hasStep;
    private final Product.Sink noteStep = (node, state) -> hasStep = true;
    private int source = NONE;
    private int @Nullable [] targets;

    PathCursor(PathIndex index, PathIndex inverse, Paths paths) {
        this.index = index;
        this.paths = paths;
        forward = new PathSearch(index, paths.pace);
        backward = new PathSearch(inverse, paths.pace);
        paths.register(() -> source = NONE);
    }

    private void moveTo(int node) {
        if (node != source) {
            source = node;
            targets = index.targets(node);
            if (targets == null) {
                forward.clear();
                forward.addSource(node);
            }
        }
    }

    /** The sorted targets of a node, unless it takes more than about the given work in all to find them. */
    int @Nullable [] targetsWithin(int node, long limit) {
        moveTo(node);
        if (targets == null && forward.finishWithin(limit)) {
            keepTargets(node);
        }
        return targets;
    }

    /** Those targets that the last call of {@link #targetsWithin} came to, if it gave up. */
    IntStack targetsSoFar() {
        return forward.found();
    }

    private void keepTargets(int node) {
        int[] found = forward.found().isEmpty() ? NO_TARGETS : forward.sortedTargets();
        paths.reserve(Paths.OVERHEAD + found.length);
        index.remember(node, found);
        targets = found;
    }

    boolean joins(int node, int target) {
        moveTo(node);
        if (targets != null) {
            return Arrays.binarySearch(targets, target) >= 0;
        }
        if (index.isLocal && index.product instanceof Database.Lookup lookup) {
            return isOneStep(node, target, lookup);
        }
        // A short search is finished from the front alone, which spares the edges of a target that has very many.
        // Its result is worth keeping only if the source is asked about again.
        if (!forward.isDone() && forward.finishWithin(SHORT_SEARCH)) {
            return forward.hasFound(target);
        }
        backward.clear();
        backward.addSource(target);
        long earlierWork = forward.work();
        boolean met = backward.meets(forward, 0);
        while (!met && !forward.isDone() && !backward.isDone()) {
            boolean forwards = forward.work() - earlierWork <= backward.work();
            PathSearch side = forwards ? forward : backward;
            int known = side.vertexCount();
            side.advance();
            met = side.meets(forwards ? backward : forward, known);
        }
        if (forward.isDone()) {
            keepTargets(node);
        }
        return met;
    }

    private boolean isOneStep(int node, int target, Database.Lookup lookup) {
        boolean[] found = {false};
        Product.Sink check = (reached, state) -> found[0] |= reached == target && lookup.accepts(state);
        for (int state : index.initialStates) {
            check.accept(node, state);
            lookup.successorsAt(target, node, state, check);
        }
        return found[0];
    }

    /** False only if the node has no target. It looks one edge ahead. */
    boolean mayStartAt(int node) {
        hasStep = false;
        for (int state : index.initialStates) {
            hasStep |= index.accepts[state];
            if (!hasStep && node < index.product.nodeCount()) {
                index.product.successors(node, state, noteStep);
            }
        }
        return hasStep;
    }

    /** The nodes that have a target among the given ones, by one search. */
    BitSet sourcesOf(IntStack nodes) {
        backward.clear();
        for (int i = 0; i < nodes.size(); i++) {
            backward.addSource(nodes.get(i));
        }
        backward.finishWithin(Long.MAX_VALUE);
        BitSet sources = new BitSet();
        for (int i = 0; i < backward.found().size(); i++) {
            sources.set(backward.found().get(i));
        }
        return sources;
    }
}
