package org.pathlens.rewriting.selection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.pathlens.automata.Budget;

/** Finds a cheapest set of elements that meets each of a growing list of sets, by branch and bound. */
public final class HittingSets {
    private record Branch(BitSet chosen, BitSet banned, long cost) {}

    private final List<BitSet> sets = new ArrayList<>();
    private final Budget budget;

    public HittingSets(Budget budget) {
        this.budget = budget;
    }

    /** Adds a set, which must have an element. */
    public void add(BitSet set) {
        sets.add(set);
    }

    /** The elements that are a set by themselves, and so in every solution. */
    public BitSet forced() {
        BitSet forced = new BitSet();
        sets.stream().filter(set -> set.cardinality() == 1).forEach(forced::or);
        return forced;
    }

    public BitSet cheapest(long[] costs) {
        BitSet best = new BitSet();
        long bestCost = Long.MAX_VALUE;
        Deque<Branch> branches = new ArrayDeque<>();
        branches.push(new Branch(forced(), new BitSet(), 0));
        while (!branches.isEmpty()) {
            budget.check("choosing the views to add");
            Branch branch = branches.pop();
            List<BitSet> open = open(branch);
            if (branch.cost() + lowerBound(open, costs) >= bestCost) {
                continue;
            }
            if (open.isEmpty()) {
                best = branch.chosen();
                bestCost = branch.cost();
                continue;
            }
            List<Integer> dearestFirst = open.get(0).stream()
                    .boxed()
                    .sorted(Comparator.<Integer>comparingLong(element -> costs[element])
                            .thenComparing(element -> element)
                            .reversed())
                    .toList();
            BitSet banned = (BitSet) branch.banned().clone();
            banned.or(open.get(0));
            for (int element : dearestFirst) {
                // Solutions with a cheaper element of this set belong to that element's branch.
                banned.clear(element);
                BitSet chosen = (BitSet) branch.chosen().clone();
                chosen.set(element);
                branches.push(new Branch(chosen, (BitSet) banned.clone(), branch.cost() + costs[element]));
            }
        }
        return best;
    }

    /** What is still allowed of each set that the branch does not meet, smallest first. */
    private List<BitSet> open(Branch branch) {
        List<BitSet> open = new ArrayList<>();
        for (BitSet set : sets) {
            if (!set.intersects(branch.chosen())) {
                BitSet allowed = (BitSet) set.clone();
                allowed.andNot(branch.banned());
                open.add(allowed);
            }
        }
        open.sort(Comparator.comparingInt(BitSet::cardinality));
        return open;
    }

    /** Each set takes what its cheapest element still costs from all its elements, so that nothing is paid twice. */
    private static long lowerBound(List<BitSet> open, long[] costs) {
        long[] unpaid = costs.clone();
        long bound = 0;
        for (BitSet set : open) {
            long least =
                    set.stream().mapToLong(element -> unpaid[element]).min().orElse(0);
            set.stream().forEach(element -> unpaid[element] -= least);
            bound += least;
        }
        return bound;
    }
}
