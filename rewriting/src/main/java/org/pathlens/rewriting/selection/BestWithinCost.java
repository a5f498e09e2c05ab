package org.pathlens.rewriting.selection;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pathlens.automata.Nfa;
import org.pathlens.rewriting.internal.Problem;

/**
 * Finds the views that serve the greatest weight of queries within a cost, and of those the cheapest. The best choice by
 * the known conflicts bounds the weight from above. If it serves what it seems to, it is the best; if not, that shows
 * more conflicts. The problem holds the knapsack and the densest subgraph, and so is NP-hard.
 */
public final class BestWithinCost extends Selector {
    private final long[] weights;
    private final long maxPrice;
    private long bestWeight;
    /** The most that a choice can serve of the servable queries. */
    private long mostWeight = Long.MAX_VALUE;

    public BestWithinCost(Problem views, List<Nfa> queries, Prices prices, long[] weights, long maxCost) {
        super(views, queries, prices);
        this.weights = weights;
        this.maxPrice = prices.priceAt(maxCost);
    }

    @Override
    void admit(Requirement requirement) {
        requirement.completed(new BitSet(), prices.known());
    }

    @Override
    void optimise() {
        tryChoice(best);
        chooseGreedily();
        TradeoffSearch search = new TradeoffSearch(prices.known(), budget);
        while (true) {
            Tradeoffs.Choice hoped = search.solve(demands(), maxPrice).heaviest();
            mostWeight = hoped.weight();
            if (tryChoice(hoped.views()) == mostWeight) {
                return;
            }
        }
    }

    /** Takes, again and again, the views for one more query that promise most for their price. */
    private void chooseGreedily() {
        BitSet chosen = new BitSet();
        List<Requirement> requirements = List.copyOf(servable.values());
        while (true) {
            List<Demand> open =
                    demands().stream().filter(demand -> !demand.isMetBy(chosen)).toList();
            SetFamilies.Occurrences occurrences =
                    new SetFamilies.Occurrences(open.stream().map(Demand::views).toList());
            BitSet next = chosen;
            double bestRatio = 0;
            for (Requirement requirement : requirements) {
                budget.check(HittingSets.STEP);
                BitSet more = requirement.completed(chosen, prices.known());
                BitSet added = SetFamilies.minus(more, chosen);
                double gain = occurrences.ofAny(added).stream()
                        .mapToObj(open::get)
                        .filter(demand -> demand.isMetBy(more))
                        .mapToLong(Demand::weight)
                        .sum();
                if (prices.of(more) <= maxPrice && gain > bestRatio * prices.of(added)) {
                    bestRatio = gain / prices.of(added);
                    next = more;
                }
            }
            if (bestRatio == 0) {
                return;
            }
            chosen.or(next);
            tryChoice(next);
        }
    }

    /** Returns the weight that a choice serves, and keeps the choice if it is the best so far. */
    private long tryChoice(BitSet views) {
        long weight = 0;
        for (var query : servable.entrySet()) {
            Requirement requirement = query.getValue();
            if (requirement.unmetConflict(views).isEmpty()
                    && requirement.completed(views, prices.known()).equals(views)) {
                weight += weights[query.getKey()];
            }
        }
        if (weight > bestWeight || (weight == bestWeight && prices.of(views) < prices.of(best))) {
            best = views;
            bestWeight = weight;
        }
        return weight;
    }

    private List<Demand> demands() {
        List<Demand> demands = new ArrayList<>();
        servable.forEach((position, requirement) ->
                demands.add(new Demand(weights[position], SetFamilies.minimal(List.copyOf(requirement.conflicts())))));
        return demands;
    }

    @Override
    public long bound() {
        long unknown = IntStream.range(0, weights.length)
                .filter(position -> !servable.containsKey(position) && !unservable.get(position))
                .mapToLong(position -> weights[position])
                .sum();
        return unknown + Math.min(mostWeight, fractionalBound());
    }

    /** Each view's price is shared among the demands that it matters to, and demands may then be bought in part. */
    private long fractionalBound() {
        record Offer(long weight, long price) {}
        List<Demand> demands = demands();
        SetFamilies.Occurrences occurrences =
                new SetFamilies.Occurrences(demands.stream().map(Demand::views).toList());
        long[] shares = new long[prices.known().length];
        Arrays.setAll(
                shares,
                view -> prices.known()[view] / Math.max(1, occurrences.of(view).cardinality()));
        List<Offer> offers = demands.stream()
                .filter(demand -> demand.weight() > 0)
                .map(demand -> new Offer(demand.weight(), HittingSets.lowerBound(demand.conflicts(), shares)))
                .sorted((one, other) ->
                        times(one.price(), other.weight()).compareTo(times(other.price(), one.weight())))
                .toList();
        long weight = 0;
        long spare = maxPrice;
        for (Offer offer : offers) {
            if (offer.price() > spare) {
                return weight
                        + times(offer.weight(), spare)
                                .divide(BigInteger.valueOf(offer.price()))
                                .longValueExact();
            }
            weight += offer.weight();
            spare -= offer.price();
        }
        return weight;
    }

    private static BigInteger times(long first, long second) {
        return BigInteger.valueOf(first).multiply(BigInteger.valueOf(second));
    }
}
