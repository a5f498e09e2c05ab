package org.pathlens.rewriting.selection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pathlens.automata.Budget;

/**
 * Finds a cheapest set of elements that meets each set of a family, which is NP-hard. The family is reduced and split for
 * as long as that is possible, and what is left goes to branch and bound. Parts that recur in a later call are not
 * solved again.
 */
final class HittingSets {
    static final String STEP = "choosing views";

    private record Branch(BitSet chosen, BitSet banned, long cost) {}

    private final long[] costs;
    private final Budget budget;
    private final Map<List<BitSet>, BitSet> solved = new HashMap<>();

    HittingSets(long[] costs, Budget budget) {
        this.costs = costs;
        this.budget = budget;
    }

    /** Each set must have an element. */
    BitSet cheapest(List<BitSet> family) {
        BitSet chosen = new BitSet();
        Deque<List<BitSet>> parts = new ArrayDeque<>(List.of(family));
        while (!parts.isEmpty()) {
            budget.check(STEP);
            List<BitSet> sets = SetFamilies.minimal(parts.pop());
            BitSet forced = forced(sets);
            BitSet dominated = SetFamilies.dominated(sets, costs);
            chosen.or(forced);
            List<List<BitSet>> rest = SetFamilies.components(
                    sets.stream()
                            .filter(set -> !set.intersects(forced))
                            .map(set -> SetFamilies.minus(set, dominated))
                            .toList(),
                    Function.identity());
            if (rest.equals(List.of(sets))) {
                chosen.or(solved.computeIfAbsent(sets, this::branchAndBound));
            } else {
                parts.addAll(rest);
            }
        }
        return chosen;
    }

    /** The elements that are a set by themselves, and so in every solution. */
    static BitSet forced(List<BitSet> sets) {
        return SetFamilies.union(
                sets.stream().filter(set -> set.cardinality() == 1).toList());
    }

    private BitSet branchAndBound(List<BitSet> sets) {
        BitSet best = new BitSet();
        long bestCost = Long.MAX_VALUE;
        Deque<Branch> branches = new ArrayDeque<>();
        branches.push(new Branch(new BitSet(), new BitSet(), 0));
        while (!branches.isEmpty()) {
            budget.check(STEP);
            Branch branch = branches.pop();
            List<BitSet> open = sets.stream()
                    .filter(set -> !set.intersects(branch.chosen()))
                    .map(set -> SetFamilies.minus(set, branch.banned()))
                    .sorted(Comparator.comparingInt(BitSet::cardinality))
                    .toList();
            if (branch.cost() + lowerBound(open, costs) >= bestCost) {
                continue;
            }
            if (open.isEmpty()) {
                best = branch.chosen();
                bestCost = branch.cost();
                continue;
            }
            BitSet banned = SetFamilies.union(branch.banned(), open.get(0));
            for (int element : leastPromisingFirst(open)) {
                // Solutions with a more promising element of this set belong to that element's branch.
                banned.clear(element);
                BitSet chosen = SetFamilies.union(branch.chosen(), SetFamilies.single(element));
                branches.push(new Branch(chosen, (BitSet) banned.clone(), branch.cost() + costs[element]));
            }
        }
        return best;
    }

    /** The elements of the first set, by what they cost for each set that they meet. */
    private List<Integer> leastPromisingFirst(List<BitSet> sets) {
        Map<Integer, Double> prices = new HashMap<>();
        sets.get(0).stream()
                .forEach(element -> prices.put(
                        element,
                        (double) costs[element]
                                / sets.stream().filter(set -> set.get(element)).count()));
        return prices.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue()
                        .thenComparing(Map.Entry.comparingByKey())
                        .reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * At most the cost of any solution. Each set, from the smallest on, takes what its cheapest element still costs from
     * all its elements, so that nothing is paid twice.
     */
    static long lowerBound(List<BitSet> family, long[] costs) {
        List<BitSet> sets = new ArrayList<>(family);
        sets.sort(Comparator.comparingInt(BitSet::cardinality));
        long[] unpaid = costs.clone();
        long bound = 0;
        for (BitSet set : sets) {
            long least =
                    set.stream().mapToLong(element -> unpaid[element]).min().orElse(0);
            set.stream().forEach(element -> unpaid[element] -= least);
            bound += least;
        }
        return bound;
    }
}
