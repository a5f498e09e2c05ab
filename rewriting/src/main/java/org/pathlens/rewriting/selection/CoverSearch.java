package org.pathlens.rewriting.selection;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.pathlens.automata.Budget;

/**
 * Branch and bound for a cheapest hitting set, which is exponential at worst. A {@link Relaxation} bounds each branch,
 * settles elements and is rounded to a solution. For that, each set is a demand that weighs as much as its dearest
 * element costs, and the rate is 1: no set is then worth leaving out. Used once.
 */
final class CoverSearch {
    /** The solutions that have the taken elements, and otherwise only those of the open sets. */
    private record Branch(BitSet taken, List<BitSet> open) {}

    private final List<BitSet> sets;
    private final long[] costs;
    private final Budget budget;
    private final Relaxation relaxation;
    private final SetFamilies.Occurrences occurrences;
    private final double allWeights;
    private final long costStep;
    private BitSet best;

    /** Each set must have an element. */
    CoverSearch(List<BitSet> sets, long[] costs, Budget budget) {
        this.sets = sets;
        this.costs = costs;
        this.budget = budget;
        List<Demand> demands = sets.stream()
                .map(set -> new Demand(
                        set.stream().mapToLong(element -> costs[element]).reduce(1, Math::max), List.of(set)))
                .toList();
        relaxation = Relaxation.atUnitRate(demands, costs, budget);
        occurrences = new SetFamilies.Occurrences(sets);
        allWeights = demands.stream().mapToDouble(Demand::weight).sum();
        BitSet all = SetFamilies.union(sets);
        costStep = SetFamilies.divisor(all.stream().mapToLong(element -> costs[element]));
        best = rounded(all);
    }

    /** A solution, and a cost that every solution has at least. */
    record Estimate(BitSet solution, long least) {}

    /** What is known without branching. */
    Estimate estimate() {
        BitSet all = SetFamilies.union(sets);
        long spare = spare(new BitSet());
        double slack = relaxation.bound(new BitSet(), all, spare, allWeights).weight() - allWeights;
        offer(rounded(all));
        long least = spare - (long) Math.floor(slack / costStep) * costStep;
        return new Estimate(best, Math.min(least, SetFamilies.cost(best, costs)));
    }

    /**
     * Returns a cheapest solution.
     *
     * @param solver solves the parts that split off. Each has at most half of the sets, so this does not nest deeply.
     */
    BitSet cheapest(Function<List<BitSet>, BitSet> solver) {
        Deque<Branch> branches = new ArrayDeque<>(List.of(new Branch(new BitSet(), sets)));
        while (!branches.isEmpty()) {
            budget.check(HittingSets.STEP);
            Branch branch = branches.pop();
            if (branch.open().stream().noneMatch(BitSet::isEmpty)
                    && HittingSets.lowerBound(branch.open(), costs) <= spare(branch.taken())) {
                explore(simplified(branch, solver), branches);
            }
        }
        return best;
    }

    /** What a better solution may pay beyond some elements; negative if it cannot have them. */
    private long spare(BitSet taken) {
        return SetFamilies.cost(best, costs) - costStep - SetFamilies.cost(taken, costs);
    }

    /** Reduces the open sets, and solves all their parts but the largest. */
    private Branch simplified(Branch branch, Function<List<BitSet>, BitSet> solver) {
        BitSet taken = (BitSet) branch.taken().clone();
        List<List<BitSet>> parts = HittingSets.irreducibleParts(branch.open(), costs, taken, budget).stream()
                .sorted(Comparator.comparingInt(part -> -part.size()))
                .toList();
        parts.stream().skip(1).map(solver).forEach(taken::or);
        return new Branch(taken, parts.isEmpty() ? List.of() : parts.get(0));
    }

    private void explore(Branch branch, Deque<Branch> branches) {
        BitSet free = SetFamilies.union(branch.open());
        if (free.isEmpty()) {
            offer(branch.taken());
            return;
        }
        long spare = spare(branch.taken());
        Relaxation.Bound relaxed = relaxation.bound(branch.taken(), free, spare, allWeights);
        if (relaxed.weight() < allWeights) {
            return;
        }
        offer(rounded(SetFamilies.union(branch.taken(), free), branch.taken()));
        // At this rate, the bound falls by as much as the best solution has become cheaper.
        double wanted = allWeights + (spare - spare(branch.taken()));
        if (relaxed.weight() < wanted) {
            return;
        }
        BitSet needed = relaxed.needed(wanted);
        BitSet needless = relaxed.needless(wanted);
        if (!needed.isEmpty() || !needless.isEmpty()) {
            branches.push(narrowed(branch, needed, needless));
            return;
        }
        BitSet element = SetFamilies.single(relaxed.mostTelling(free));
        branches.push(narrowed(branch, new BitSet(), element));
        branches.push(narrowed(branch, element, new BitSet()));
    }

    private static Branch narrowed(Branch branch, BitSet added, BitSet banned) {
        return new Branch(
                SetFamilies.union(branch.taken(), added),
                branch.open().stream()
                        .filter(set -> !set.intersects(added))
                        .map(set -> SetFamilies.minus(set, banned))
                        .toList());
    }

    private void offer(BitSet solution) {
        best = SetFamilies.cost(solution, costs) < SetFamilies.cost(best, costs) ? solution : best;
    }

    private BitSet rounded(BitSet solution) {
        return rounded(solution, new BitSet());
    }

    /** Drops from a solution what it can do without: first what the relaxation buys least, and the taken elements last. */
    private BitSet rounded(BitSet solution, BitSet taken) {
        int[] hits = new int[sets.size()];
        solution.stream().forEach(element -> occurrences.of(element).stream().forEach(set -> hits[set]++));
        BitSet kept = (BitSet) solution.clone();
        for (int element : solution.stream()
                .boxed()
                .sorted(Comparator.comparingDouble((Integer each) -> taken.get(each) ? 2 : relaxation.bought(each))
                        .thenComparingDouble(each ->
                                (double) -costs[each] / occurrences.of(each).cardinality()))
                .toList()) {
            if (occurrences.of(element).stream().allMatch(set -> hits[set] > 1)) {
                occurrences.of(element).stream().forEach(set -> hits[set]--);
                kept.clear(element);
            }
        }
        return kept;
    }
}
