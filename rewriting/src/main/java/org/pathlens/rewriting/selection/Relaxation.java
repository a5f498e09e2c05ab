package org.pathlens.rewriting.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.Budget;

/**
 * Bounds the weight that a price can buy, by the linear programme in which views are bought in part and a demand is met as
 * far as its least met conflict. In the dual, each conflict makes an <em>offer</em> to its views out of its demand's
 * weight, and each unit of price is charged at a <em>rate</em>. Any offers and any rate give a bound, so the programme need
 * not be solved to the end.
 *
 * <p>They are improved by the primal-dual steps of Chambolle and Pock (<i>A First-Order Primal-Dual Algorithm for Convex
 * Problems with Applications to Imaging</i>), each linear in the size of the conflicts, with a step size for each variable
 * and restarts from the average. A call starts from the values that the last one ended with.
 */
final class Relaxation {
    private static final int FIRST_ROUND = 32;
    private static final int LONGEST_ROUND = 1024;

    /** Another round is made if the last one closed this share of the gap between the bound and the weight wanted. */
    private static final double PROGRESS = 0.1;

    /** The bound is raised by this share of its terms, which is far more than rounding can take from it. */
    private static final double MARGIN = 1e-9;

    /** Keeps the weight at stake in play among views that the programme has no doubt about. */
    private static final double LEAST_DOUBT = 0.05;

    private final long[] prices;
    private final Budget budget;
    private final long[] weights;

    /** Where each demand's conflicts start among all. */
    private final int[] firstConflict;

    private final int[][] conflicts;

    // The primal values, from 0 to 1, and the dual ones, from 0.
    private final double[] bought;
    private final double[] met;
    private final double[] offers;
    private double rate;

    private final boolean rateIsFixed;

    /** The demands must have weights. */
    static Relaxation of(List<Demand> demands, long[] prices, Budget budget) {
        return new Relaxation(demands, prices, false, budget);
    }

    /** The same with the rate kept at 1, so that the bound is on the weight plus the price that is not spent. */
    static Relaxation atUnitRate(List<Demand> demands, long[] prices, Budget budget) {
        return new Relaxation(demands, prices, true, budget);
    }

    private Relaxation(List<Demand> demands, long[] prices, boolean rateIsFixed, Budget budget) {
        this.rateIsFixed = rateIsFixed;
        rate = rateIsFixed ? 1 : 0;
        this.prices = prices;
        this.budget = budget;
        weights = demands.stream().mapToLong(Demand::weight).toArray();
        firstConflict = new int[demands.size() + 1];
        for (int demand = 0; demand < demands.size(); demand++) {
            firstConflict[demand + 1] =
                    firstConflict[demand] + demands.get(demand).conflicts().size();
        }
        conflicts = demands.stream()
                .flatMap(demand -> demand.conflicts().stream())
                .map(conflict -> conflict.stream().toArray())
                .toArray(int[][]::new);
        bought = new double[prices.length];
        met = new double[weights.length];
        offers = new double[conflicts.length];
    }

    /**
     * What no choice can beat. A free view's <em>profit</em> is its offers less its charge. A choice that leaves out a view
     * with a profit, or takes one with a loss, stays that far below the bound.
     */
    final class Bound {
        private final Programme programme;
        private final double weight;
        private final double[] profits;

        private Bound(Programme programme, double weight, double[] profits) {
            this.programme = programme;
            this.weight = weight;
            this.profits = profits;
        }

        double weight() {
            return weight;
        }

        /** The free views that every choice has which reaches some weight. */
        BitSet needed(double wanted) {
            return where(view -> weight - profits[view] < wanted);
        }

        /** The free views that no such choice has. */
        BitSet needless(double wanted) {
            return where(view -> weight + profits[view] < wanted);
        }

        private BitSet where(IntPredicate test) {
            BitSet views = new BitSet();
            Arrays.stream(programme.views).filter(test).forEach(views::set);
            return views;
        }

        /** Of some free views, one on which much weight depends, and which is far from being bought whole or not at all. */
        int mostTelling(BitSet views) {
            return views.stream()
                    .boxed()
                    .max(Comparator.comparingDouble(
                            view -> programme.stakes[view] * (LEAST_DOUBT + Math.min(bought[view], 1 - bought[view]))))
                    .orElseThrow();
        }
    }

    /** Bounds the choices that have the taken views, and free ones for a spare price. It stops once below a weight. */
    Bound bound(BitSet taken, BitSet free, long spare, double wanted) {
        Programme programme = new Programme(taken, free, spare);
        Bound best = programme.bound();
        for (int steps = FIRST_ROUND, idle = 0;
                best.weight() >= wanted && idle < 2;
                steps = Math.min(2 * steps, LONGEST_ROUND)) {
            budget.check(HittingSets.STEP);
            programme.improve(steps);
            Bound next = programme.bound();
            idle += best.weight() - next.weight() > PROGRESS * (best.weight() - wanted + 1) ? 0 : 1;
            best = next.weight() < best.weight() ? next : best;
        }
        return best;
    }

    /** How much of a free view the last call bought. */
    double bought(int view) {
        return bought[view];
    }

    /** How far the last call met a demand that was open. */
    double met(int demand) {
        return met[demand];
    }

    /** The part that is still open: the free views, and the conflicts that only they can meet. */
    private final class Programme {
        private final int[] views;
        private final long spare;
        private final int[] demands;
        private final int[] firstRow;
        private final int[] conflictOfRow;
        private final int[] firstMember;
        private final int[] members;

        /** For each view, the weights of its conflicts together. */
        private final double[] stakes = new double[prices.length];

        private final double allPrices;
        private double allWeights;
        private double settled;

        Programme(BitSet taken, BitSet free, long spare) {
            this.spare = spare;
            views = free.stream().toArray();
            allPrices = SetFamilies.cost(free, prices);
            IntArrayList open = new IntArrayList();
            IntArrayList rowStarts = IntArrayList.newListWith(0);
            IntArrayList rows = new IntArrayList();
            for (int demand = 0; demand < weights.length; demand++) {
                if (!canBeMet(demand, taken, free)) {
                    continue;
                }
                for (int conflict = firstConflict[demand]; conflict < firstConflict[demand + 1]; conflict++) {
                    if (!hasAny(conflict, taken)) {
                        rows.add(conflict);
                    }
                }
                if (rows.size() == rowStarts.getLast()) {
                    settled += weights[demand];
                } else {
                    open.add(demand);
                    rowStarts.add(rows.size());
                }
            }
            demands = open.toArray();
            firstRow = rowStarts.toArray();
            conflictOfRow = rows.toArray();
            firstMember = new int[rows.size() + 1];
            members = listMembers(free);
        }

        private boolean canBeMet(int demand, BitSet taken, BitSet free) {
            for (int conflict = firstConflict[demand]; conflict < firstConflict[demand + 1]; conflict++) {
                if (!hasAny(conflict, taken) && !hasAny(conflict, free)) {
                    return false;
                }
            }
            return true;
        }

        private boolean hasAny(int conflict, BitSet some) {
            for (int view : conflicts[conflict]) {
                if (some.get(view)) {
                    return true;
                }
            }
            return false;
        }

        private int[] listMembers(BitSet free) {
            IntArrayList all = new IntArrayList();
            for (int i = 0; i < demands.length; i++) {
                allWeights += weights[demands[i]];
                for (int row = firstRow[i]; row < firstRow[i + 1]; row++) {
                    for (int view : conflicts[conflictOfRow[row]]) {
                        if (free.get(view)) {
                            all.add(view);
                            stakes[view] += weights[demands[i]];
                        }
                    }
                    firstMember[row + 1] = all.size();
                }
            }
            return all.toArray();
        }

        Bound bound() {
            double[] profits = new double[prices.length];
            findProfits(profits);
            double bound = settled + rate * spare;
            double terms = settled + rate * Math.abs(spare) + allWeights;
            for (int i = 0; i < demands.length; i++) {
                bound += Math.max(0, kept(i));
            }
            for (int view : views) {
                bound += Math.max(0, profits[view]);
                terms += profits[view] + 2 * rate * prices[view];
            }
            return new Bound(this, bound + MARGIN * terms, profits);
        }

        private void findProfits(double[] profits) {
            for (int view : views) {
                profits[view] = -rate * prices[view];
            }
            for (int row = 0; row < conflictOfRow.length; row++) {
                double offer = offers[conflictOfRow[row]];
                for (int member = firstMember[row]; member < firstMember[row + 1]; member++) {
                    profits[members[member]] += offer;
                }
            }
        }

        /** The weight that an open demand does not offer. */
        private double kept(int i) {
            double kept = weights[demands[i]];
            for (int row = firstRow[i]; row < firstRow[i + 1]; row++) {
                kept -= offers[conflictOfRow[row]];
            }
            return kept;
        }

        /** Makes some steps, and goes on from the average of their values. */
        void improve(int steps) {
            double usualRate = allWeights / Math.max(1, allPrices);
            double scale = rateIsFixed ? 0 : Math.max(rate, usualRate / 4);
            double[] work = new double[prices.length];
            Average ofBought = new Average(bought, views);
            Average ofMet = new Average(met, demands);
            Average ofOffers = new Average(offers, conflictOfRow);
            double rates = 0;
            for (int step = 0; step < steps; step++) {
                step(scale, work);
                ofBought.add();
                ofMet.add();
                ofOffers.add();
                rates += rate;
            }
            List.of(ofBought, ofMet, ofOffers).forEach(average -> average.restart(steps));
            rate = rates / steps;
        }

        /** The primal values follow their profits. The dual ones then answer to where a second such step would lead. */
        private void step(double scale, double[] ahead) {
            findProfits(ahead);
            double spent = 0;
            for (int view : views) {
                double before = bought[view];
                bought[view] = share(before + ahead[view] / (stakes[view] + scale * prices[view]));
                ahead[view] = 2 * bought[view] - before;
                spent += ahead[view] * prices[view];
            }
            for (int i = 0; i < demands.length; i++) {
                double weight = weights[demands[i]];
                double before = met[demands[i]];
                met[demands[i]] = share(before + kept(i) / (weight * (firstRow[i + 1] - firstRow[i])));
                double claimed = 2 * met[demands[i]] - before;
                for (int row = firstRow[i]; row < firstRow[i + 1]; row++) {
                    double lacking = claimed;
                    for (int member = firstMember[row]; member < firstMember[row + 1]; member++) {
                        lacking -= ahead[members[member]];
                    }
                    double raise = weight * lacking / (1 + firstMember[row + 1] - firstMember[row]);
                    offers[conflictOfRow[row]] = Math.max(0, offers[conflictOfRow[row]] + raise);
                }
            }
            rate = Math.max(0, rate + scale * (spent - spare) / Math.max(1, allPrices));
        }
    }

    private static double share(double value) {
        return value < 0 ? 0 : value > 1 ? 1 : value;
    }

    /** Sums up some places of an array over time. */
    private static final class Average {
        private final double[] values;
        private final int[] places;
        private final double[] sums;

        Average(double[] values, int[] places) {
            this.values = values;
            this.places = places;
            sums = new double[places.length];
        }

        void add() {
            for (int i = 0; i < places.length; i++) {
                sums[i] += values[places[i]];
            }
        }

        void restart(int count) {
            for (int i = 0; i < places.length; i++) {
                values[places[i]] = sums[i] / count;
            }
        }
    }
}
