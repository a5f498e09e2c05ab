package org.pathlens.conjunctive.join;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;
import org.jspecify.annotations.Nullable;
import org.pathlens.conjunctive.pattern.Pattern;
import org.pathlens.graph.internal.IntStack;

/**
 * Joins the atoms of one pattern a variable at a time, taking the values from the atom that has the fewest and testing
 * them against the others, as in the generic join of Ngo, Ré and Rudra. The searches of those atoms run side by side
 * until one ends, so a large relation is not listed where a small one will do.
 *
 * <p>Independent subtrees are solved apart, and their results kept by the values that they depend on, as in Dechter and
 * Mateescu's AND/OR search. So the time is exponential only in the width of the plan, not in the number of variables.
 * The recursion is as deep as the plan.
 */
final class PatternJoin {
    private static final int FIRST_LIMIT = 16;
    private static final long SOME = -1;
    private static final long UNKNOWN = -2;

    private final Paths paths;
    private final Share share;
    /** The node of each term, as far as it is bound. */
    private final int[] values;

    private final Link[] tests;
    private final Step[] roots;
    private final List<Step> listed = new ArrayList<>();

    /** The values that one atom allows a step's variable; without an atom, all nodes up to the count. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Candidates(@Nullable Link giver, int[] nodes, int count) {
        int get(int i) {
            return giver == null ? i : nodes[i];
        }
    }

    /** If the row is given, it is only tested, by {@link #has}; otherwise rows are listed or counted. */
    PatternJoin(Pattern pattern, int[] constants, boolean rowIsGiven, Share share, Paths paths) {
        this.paths = paths;
        this.share = share;
        values = new int[pattern.terms().size()];
        System.arraycopy(constants, 0, values, pattern.columns(), constants.length);
        Planner planner = new Planner(pattern, rowIsGiven, values, paths);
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
        return hold(tests, null) && allMatch(roots);
    }

    /** The node of each term in a match of the row that {@link #has} has just found. */
    int[] match() {
        bind(roots);
        return values.clone();
    }

    private void bind(Step[] steps) {
        for (Step step : steps) {
            if (!search(step)) {
                throw new IllegalStateException("a match has been lost");
            }
            bind(step.children);
        }
    }

    /** Hands over each row once, as the start of an array that is used again. */
    void forEach(Consumer<int[]> action) {
        if (hold(tests, null) && mayList(roots)) {
            list(0, action);
        }
    }

    private void list(int position, Consumer<int[]> action) {
        if (position == listed.size()) {
            action.accept(values);
            return;
        }
        Step step = listed.get(position);
        Candidates candidates = candidates(step);
        for (int i = 0; i < candidates.count(); i++) {
            if (isOurs(step, candidates.get(i))
                    && admits(step, candidates.get(i), candidates.giver())
                    && mayList(step.children)) {
                list(position + 1, action);
            }
        }
    }

    /** Whether all the subtrees have a match, but for the first that is listed: that is about to show. */
    private boolean mayList(Step[] steps) {
        for (int i = 0; i < steps.length; i++) {
            boolean next = steps[i].listed && (i == 0 || !steps[i - 1].listed);
            if (!next && !matches(steps[i])) {
                return false;
            }
        }
        return true;
    }

    long count() {
        return hold(tests, null) ? count(roots) : 0;
    }

    private long count(Step[] steps) {
        if (!mayList(steps)) {
            return 0;
        }
        long product = 1;
        for (int i = 0; i < steps.length && product > 0; i++) {
            product = steps[i].listed ? Counts.product(product, count(steps[i])) : product;
        }
        return product;
    }

    private long count(Step step) {
        long key = key(step);
        long count = recall(step, key);
        if (count >= 0) {
            return count;
        }
        count = 0;
        Candidates candidates = candidates(step);
        for (int i = 0; i < candidates.count(); i++) {
            if (isOurs(step, candidates.get(i)) && admits(step, candidates.get(i), candidates.giver())) {
                count = Counts.sum(count, count(step.children));
            }
        }
        remember(step, key, count);
        return count;
    }

    private boolean isOurs(Step step, int node) {
        return share.has(node) || step.variable != listed.get(0).variable;
    }

    private boolean allMatch(Step[] steps) {
        for (Step step : steps) {
            if (!matches(step)) {
                return false;
            }
        }
        return true;
    }

    private boolean matches(Step step) {
        if (step.supported != null) {
            return step.supported.get(values[step.context[0]]);
        }
        long key = key(step);
        long known = recall(step, key);
        if (known != UNKNOWN) {
            return known != 0;
        }
        boolean found = search(step);
        remember(step, key, found ? SOME : 0);
        if (step.hangsOnOneAtom && step.spent > 4L * FIRST_LIMIT * paths.database.nodeCount()) {
            semijoin(step);
        }
        return found;
    }

    /** Settles a subtree for every value of the variable that it hangs on, by one search back from where it matches. */
    private void semijoin(Step step) {
        IntStack ends = new IntStack();
        for (int node = 0; node < range(step); node++) {
            if (extendsToMatch(step, node, step.links[0])) {
                ends.push(node);
            }
        }
        step.supported = step.links[0].path().sourcesOf(ends);
    }

    /** Looks for a value with which the subtree matches, and leaves it bound. It tries values while searches still run. */
    private boolean search(Step step) {
        int tried = 0;
        for (long limit = FIRST_LIMIT; ; limit *= 4) {
            step.spent += limit;
            Candidates candidates = candidatesWithin(step, limit);
            if (candidates != null) {
                for (int i = 0; i < candidates.count(); i++) {
                    if (extendsToMatch(step, candidates.get(i), candidates.giver())) {
                        return true;
                    }
                }
                step.spent += candidates.count();
                return false;
            }
            Link first = step.links[0];
            int[] all = first.path().targetsWithin(values[first.from()], limit);
            IntStack some = first.path().targetsSoFar();
            for (; tried < Math.min(limit, all == null ? some.size() : all.length); tried++) {
                if (extendsToMatch(step, all == null ? some.get(tried) : all[tried], first)) {
                    return true;
                }
            }
        }
    }

    private boolean extendsToMatch(Step step, int node, @Nullable Link giver) {
        return admits(step, node, giver) && allMatch(step.children);
    }

    private Candidates candidates(Step step) {
        for (long limit = FIRST_LIMIT; ; limit *= 4) {
            Candidates candidates = candidatesWithin(step, limit);
            if (candidates != null) {
                return candidates;
            }
        }
    }

    /** The fewest candidates, or null if a search that has not ended at the limit may yet give far fewer. */
    private @Nullable Candidates candidatesWithin(Step step, long limit) {
        Candidates best = step.links.length == 0 ? new Candidates(null, values, range(step)) : null;
        boolean open = false;
        for (Link link : step.links) {
            int[] targets = link.path().targetsWithin(values[link.from()], limit);
            if (targets == null) {
                open = true;
            } else if (best == null || targets.length < best.count()) {
                best = new Candidates(link, targets, targets.length);
                if (targets.length <= 1) {
                    return best;
                }
            }
        }
        return best != null && open && best.count() > limit ? null : best;
    }

    private int range(Step step) {
        return step.listed ? paths.database.objectCount() : paths.database.nodeCount();
    }

    /** Binds the variable, and tests the atoms that this settles, but for the one that gave the node. */
    private boolean admits(Step step, int node, @Nullable Link giver) {
        paths.pace.spend(1);
        values[step.variable] = node;
        for (Link link : step.leaving) {
            if (!link.path().mayStartAt(node)) {
                return false;
            }
        }
        return node < range(step) && hold(step.links, giver) && hold(step.loops, null);
    }

    @SuppressWarnings("ReferenceEquality") // Each link has a cursor of its own.
    private boolean hold(Link[] links, @Nullable Link known) {
        for (Link link : links) {
            if (link != known && !link.path().joins(values[link.from()], values[link.to()])) {
                return false;
            }
        }
        return true;
    }

    /** The values of a step's context as one number, or -1 if its results are not kept. */
    private long key(Step step) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(paths.database.nodeCount());
        if (!step.recurs || bits * step.context.length >= Long.SIZE) {
            return -1;
        }
        long key = 0;
        for (int variable : step.context) {
            key = key << bits | values[variable];
        }
        return key;
    }

    private static long recall(Step step, long key) {
        return key < 0 || step.results == null ? UNKNOWN : step.results.getIfAbsent(key, UNKNOWN);
    }

    private void remember(Step step, long key, long result) {
        if (key >= 0) {
            paths.reserve(Paths.OVERHEAD);
            if (step.results == null) {
                step.results = new LongLongHashMap();
            }
            step.results.put(key, result);
        }
    }
}
