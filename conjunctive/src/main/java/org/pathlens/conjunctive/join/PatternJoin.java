package org.pathlens.conjunctive.join;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pathlens.conjunctive.pattern.Pattern;

/** Tests, lists or counts the rows of one pattern, by a plan of {@link Step}s. */
final class PatternJoin {
    /** The node of each term, as far as it is bound. */
    private final int[] values;

    private final Link[] tests;
    private final Step[] roots;
    private final List<Step> listed = new ArrayList<>();
    private final Paths paths;

    /** If the row is given, it is only tested, by {@link #has}; otherwise rows are listed or counted. */
    PatternJoin(Pattern pattern, int[] constants, boolean rowIsGiven, Paths paths) {
        this.paths = paths;
        values = new int[pattern.terms().size()];
        System.arraycopy(constants, 0, values, pattern.columns(), constants.length);
        Planner planner = Planner.of(pattern, rowIsGiven, values, paths);
        tests = planner.tests();
        roots = planner.roots();
        collectListed(roots);
    }

    private void collectListed(Step[] steps) {
        for (Step step : steps) {
            if (step.listed) {
                listed.add(step);
                collectListed(step.children);
            }
        }
    }

    /** Whether the pattern has the row that the array starts with. */
    boolean has(int[] row, int columns) {
        System.arraycopy(row, 0, values, 0, columns);
        return Link.allHold(tests) && Step.allMatch(roots);
    }

    /** The node of each term in a match of the row that {@link #has} has just found. */
    int[] match() {
        bind(roots);
        return values.clone();
    }

    private static void bind(Step[] steps) {
        for (Step step : steps) {
            if (!step.search()) {
                throw new IllegalStateException("a match has been lost");
            }
            bind(step.children);
        }
    }

    /** Hands over each row of a share once, as the start of an array that is used again. */
    void forEach(Share share, Consumer<int[]> action) {
        if (Link.allHold(tests) && Step.mayList(roots)) {
            list(0, share, action);
        }
    }

    private void list(int position, Share share, Consumer<int[]> action) {
        if (position == listed.size()) {
            action.accept(values);
            return;
        }
        Step step = listed.get(position);
        // A step that does not depend on all earlier columns is listed again and again. It then skips its dead ends.
        boolean repeats = step.context.length < position;
        NodeSet nodes = repeats ? step.matching() : step.candidates();
        for (int at = nodes.first(); at >= 0; at = nodes.next(at)) {
            int node = nodes.nodeAt(at);
            values[step.variable] = node;
            paths.spend(1);
            if (repeats || (share.has(node) && step.admits(node) && Step.mayList(step.children))) {
                list(position + 1, Share.ALL, action);
            }
        }
    }

    long count(Share share) {
        return Link.allHold(tests) ? Step.count(roots, share) : 0;
    }
}
