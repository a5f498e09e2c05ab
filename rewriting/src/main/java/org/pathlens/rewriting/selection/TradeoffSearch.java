package org.pathlens.rewriting.selection;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pathlens.automata.Budget;

/**
 * Finds the greatest weight of demands that can be met at each price. It decides the view that matters to most demands,
 * splits what is left into parts that share no view, and remembers the parts that it has solved. That is exponential in
 * the number of views that must be decided before the demands fall apart. The method is ours.
 */
final class TradeoffSearch {
    /** The memory of parts is cleared when it holds this many demands and choices. */
    private static final int MAX_REMEMBERED = 1_000_000;

    private record Solved(long maxPrice, Tradeoffs tradeoffs) {}

    private final long[] prices;
    private final Budget budget;
    private final Map<List<Demand>, Solved> solved = new HashMap<>();
    private long remembered;

    TradeoffSearch(long[] prices, Budget budget) {
        this.prices = prices;
        this.budget = budget;
    }

    /** What follows from a decision: the tradeoffs of the parts that are solved, and the other parts. */
    private final class Branch {
        final long maxPrice;
        /** What the parts may cost, after the views that were taken. */
        final long spare;

        final Deque<List<Demand>> parts;
        Tradeoffs tradeoffs;

        Branch(List<Demand> demands, BitSet taken, long maxPrice) {
            long paid = SetFamilies.cost(taken, prices);
            this.maxPrice = maxPrice;
            spare = maxPrice - paid;
            long met = demands.stream()
                    .filter(demand -> demand.conflicts().isEmpty())
                    .mapToLong(Demand::weight)
                    .sum();
            tradeoffs = Tradeoffs.of(paid, met, taken);
            parts = new ArrayDeque<>(SetFamilies.components(Demand.reduced(demands, prices, spare), Demand::views));
        }

        void solveNext(Tradeoffs found) {
            parts.pop();
            tradeoffs = tradeoffs.and(found, maxPrice);
        }
    }

    /** A part, with one view taken and with it ruled out. */
    private record Decision(List<Demand> part, Branch with, Branch without) {
        Branch unsolved() {
            return with.parts.isEmpty() ? without : with;
        }
    }

    Tradeoffs solve(List<Demand> demands, long maxPrice) {
        Branch root = new Branch(demands, new BitSet(), maxPrice);
        Deque<Decision> decisions = new ArrayDeque<>();
        while (!root.parts.isEmpty()) {
            budget.check(HittingSets.STEP);
            Branch branch = decisions.isEmpty() ? root : decisions.element().unsolved();
            if (branch.parts.isEmpty()) {
                Decision done = decisions.pop();
                Tradeoffs found = done.without().tradeoffs.or(done.with().tradeoffs);
                remember(done.part(), new Solved(branch.maxPrice, found));
                (decisions.isEmpty() ? root : decisions.element().unsolved()).solveNext(found);
                continue;
            }
            Solved known = solved.get(branch.parts.element());
            if (known != null && known.maxPrice() >= branch.spare) {
                branch.solveNext(known.tradeoffs());
            } else {
                decisions.push(decide(branch.parts.element(), branch.spare));
            }
        }
        return root.tradeoffs;
    }

    private Decision decide(List<Demand> part, long maxPrice) {
        List<BitSet> views = part.stream().map(Demand::views).toList();
        BitSet all = SetFamilies.union(views);
        SetFamilies.Occurrences occurrences = new SetFamilies.Occurrences(views);
        int view = all.stream()
                .reduce((first, second) -> occurrences.of(second).cardinality()
                                > occurrences.of(first).cardinality()
                        ? second
                        : first)
                .orElseThrow();
        BitSet single = SetFamilies.single(view);
        // A part that can be bought whole is solved for every price.
        long allowed = SetFamilies.cost(all, prices) <= maxPrice ? Long.MAX_VALUE : maxPrice;
        return new Decision(
                part,
                new Branch(part.stream().map(demand -> demand.given(single)).toList(), single, allowed),
                new Branch(Demand.without(part, single), new BitSet(), allowed));
    }

    private void remember(List<Demand> part, Solved solution) {
        remembered += part.size() + solution.tradeoffs().choices().size();
        if (remembered > MAX_REMEMBERED) {
            solved.clear();
            remembered = 0;
        }
        solved.put(part, solution);
    }
}
