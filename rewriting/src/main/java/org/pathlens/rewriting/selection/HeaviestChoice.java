package org.pathlens.rewriting.selection;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;

/**
 * Finds the views that meet the greatest weight of demands within a price, and of those the cheapest, by branch and bound.
 * A {@link Relaxation} bounds each branch, settles the views without which it falls short, and is rounded to a choice.
 * Once the demands have fallen into simple parts, a {@link TradeoffSearch} finishes the branch. That is exponential in
 * the views at worst. The combination is ours.
 */
final class HeaviestChoice {
    /** A part is simple if at most this many of its views matter to several demands. */
    private static final int MAX_SHARED = 8;

    /** Keeps the best choice, and knows what a choice truly serves. That is at most what the demands promise. */
    interface Judge {
        long bestWeight();

        long bestPrice();

        /** Returns the weight that a choice serves, and keeps the choice if it is the best so far. */
        long tryChoice(BitSet views);

        /** Is told that no choice within the price serves more. */
        void noMoreThan(long weight);
    }

    /** The choices that have the taken views, and otherwise only views of the open demands. */
    private record Branch(BitSet taken, List<Demand> open, double bound) {}

    private final List<Demand> demands;
    private final long[] prices;
    private final long maxPrice;
    private final Judge judge;
    private final Budget budget;
    private final Relaxation relaxation;
    private final TradeoffSearch simpleParts;
    private final long weightStep;
    private final long priceStep;

    /** Whether the greatest weight is known, and a lower price for it is sought. */
    private boolean saving;

    HeaviestChoice(List<Demand> demands, long[] prices, long maxPrice, Judge judge, Budget budget) {
        this.demands = Demand.merged(demands);
        this.prices = prices;
        this.maxPrice = maxPrice;
        this.judge = judge;
        this.budget = budget;
        relaxation = Relaxation.of(this.demands, prices, budget);
        simpleParts = new TradeoffSearch(prices, budget);
        weightStep = SetFamilies.divisor(demands.stream().mapToLong(Demand::weight));
        priceStep = SetFamilies.divisor(Demand.viewsOf(this.demands).stream().mapToLong(view -> prices[view]));
    }

    /** Returns true once the judge has the best choice, and false as soon as the demands prove too hopeful to show that. */
    boolean search() {
        if (!searchAll()) {
            return false;
        }
        judge.noMoreThan(judge.bestWeight());
        saving = true;
        return searchAll();
    }

    /** The least weight of a better choice. */
    private double wanted() {
        return (double) (judge.bestWeight() + (saving ? 0 : weightStep));
    }

    /** What a better choice may pay beyond some views; negative if it cannot have them. */
    private long spare(BitSet taken) {
        long most = saving ? judge.bestPrice() - 1 : maxPrice;
        return Math.floorDiv(most - SetFamilies.cost(taken, prices), priceStep) * priceStep;
    }

    private boolean searchAll() {
        Deque<Branch> branches = new ArrayDeque<>();
        branches.push(new Branch(new BitSet(), demands, Double.POSITIVE_INFINITY));
        while (!branches.isEmpty()) {
            budget.check(HittingSets.STEP);
            if (!saving) {
                // A bound is at most that of the branch which it came from, so the oldest branch has the greatest.
                judge.noMoreThan(
                        Math.max(judge.bestWeight(), (long) branches.getLast().bound()));
            }
            Branch branch = branches.pop();
            if (branch.bound() >= wanted() && spare(branch.taken()) >= 0 && !explore(branch, branches)) {
                return false;
            }
        }
        return true;
    }

    /** Finishes a branch, or replaces it by smaller ones. Returns false if a choice did not serve what it promised. */
    private boolean explore(Branch branch, Deque<Branch> branches) {
        BitSet taken = branch.taken();
        long spare = spare(taken);
        List<Demand> open = Demand.reduced(branch.open(), prices, spare);
        BitSet free = Demand.viewsOf(open);
        Relaxation.Bound relaxed = relaxation.bound(taken, free, spare, wanted());
        double bound = Math.min(branch.bound(), relaxed.weight());
        if (bound < wanted()) {
            return true;
        }
        if (!offer(rounded(taken, free, spare))) {
            return false;
        }
        BitSet needed = relaxed.needed(wanted());
        BitSet needless = relaxed.needless(wanted());
        if (!needed.isEmpty() || !needless.isEmpty()) {
            branches.push(narrowed(taken, open, needed, needless, bound));
            return true;
        }
        BitSet tangled = tangled(open);
        if (tangled.isEmpty()) {
            return offer(SetFamilies.union(
                    taken, simpleParts.solve(open, spare).heaviest().views()));
        }
        int view = relaxed.mostTelling(tangled);
        Branch with = narrowed(taken, open, SetFamilies.single(view), new BitSet(), bound);
        Branch without = narrowed(taken, open, new BitSet(), SetFamilies.single(view), bound);
        (relaxation.bought(view) < 0.5 ? List.of(with, without) : List.of(without, with)).forEach(branches::push);
        return true;
    }

    private static Branch narrowed(BitSet taken, List<Demand> open, BitSet added, BitSet banned, double bound) {
        List<Demand> rest = open.stream().map(demand -> demand.given(added)).toList();
        return new Branch(SetFamilies.union(taken, added), Demand.without(rest, banned), bound);
    }

    /** Hands a choice to the judge if it promises to be the best so far. Returns whether it kept its promise. */
    private boolean offer(BitSet views) {
        long promised = demands.stream()
                .filter(demand -> demand.isMetBy(views))
                .mapToLong(Demand::weight)
                .sum();
        boolean better = promised > judge.bestWeight()
                || (promised == judge.bestWeight() && SetFamilies.cost(views, prices) < judge.bestPrice());
        return !better || judge.tryChoice(views) == promised;
    }

    /** Meets the demands that the relaxation meets most, with the views that it buys most, for as long as they fit. */
    private BitSet rounded(BitSet taken, BitSet free, long spare) {
        BitSet chosen = (BitSet) taken.clone();
        long left = spare;
        for (int position : IntStream.range(0, demands.size())
                .boxed()
                .sorted(Comparator.comparingDouble((Integer demand) -> -relaxation.met(demand))
                        .thenComparingLong(demand -> -demands.get(demand).weight()))
                .toList()) {
            BitSet added = new BitSet();
            for (BitSet conflict : demands.get(position).conflicts()) {
                if (!conflict.intersects(chosen) && !conflict.intersects(added)) {
                    int view = mostBought(conflict, free);
                    if (view < 0) {
                        added.clear();
                        break;
                    }
                    added.set(view);
                }
            }
            if (SetFamilies.cost(added, prices) <= left) {
                left -= SetFamilies.cost(added, prices);
                chosen.or(added);
            }
        }
        return chosen;
    }

    /** The free view of a conflict that is bought most, and else costs least; -1 if it has none. */
    private int mostBought(BitSet conflict, BitSet free) {
        int best = -1;
        for (int view = conflict.nextSetBit(0); view >= 0; view = conflict.nextSetBit(view + 1)) {
            if (free.get(view)) {
                double lead = best < 0 ? 1 : relaxation.bought(view) - relaxation.bought(best);
                best = lead > 0 || (lead == 0 && prices[view] < prices[best]) ? view : best;
            }
        }
        return best;
    }

    /** The views that hold together the parts which are not simple. */
    private static BitSet tangled(List<Demand> open) {
        BitSet tangled = new BitSet();
        for (List<Demand> part : SetFamilies.components(open, Demand::views)) {
            BitSet seen = new BitSet();
            BitSet shared = new BitSet();
            for (Demand demand : part) {
                shared.or(SetFamilies.intersection(seen, demand.views()));
                seen.or(demand.views());
            }
            if (shared.cardinality() > MAX_SHARED) {
                tangled.or(shared);
            }
        }
        return tangled;
    }
}
