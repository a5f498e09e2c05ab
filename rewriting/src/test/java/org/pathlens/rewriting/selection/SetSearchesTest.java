package org.pathlens.rewriting.selection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.pathlens.automata.Budget;

/** The searches alone, on families that are too tangled for their reductions. */
class SetSearchesTest {
    private static final int ELEMENTS = 11;
    private static final List<BitSet> SUBSETS = IntStream.range(0, 1 << ELEMENTS)
            .mapToObj(mask -> BitSet.valueOf(new long[] {mask}))
            .toList();

    private static List<BitSet> sets(int count, Random random) {
        return sets(count, ELEMENTS, random);
    }

    private static List<BitSet> sets(int count, int elements, Random random) {
        return Stream.generate(() -> {
                    BitSet set = new BitSet();
                    random.ints(2 + random.nextInt(3), 0, elements).forEach(set::set);
                    return set;
                })
                .limit(count)
                .toList();
    }

    @Property(tries = 150)
    void noHittingSetIsCheaper(@ForAll Random random) {
        long[] costs = random.longs(ELEMENTS, 1, 2 + random.nextInt(9)).toArray();
        Demand all = new Demand(1, sets(random.nextInt(25), random));
        long least = SUBSETS.stream()
                .filter(all::isMetBy)
                .mapToLong(subset -> SetFamilies.cost(subset, costs))
                .min()
                .orElseThrow();
        BitSet found = new HittingSets(costs, Budget.standard()).cheapest(all.conflicts());
        assertTrue(all.isMetBy(found));
        assertEquals(least, SetFamilies.cost(found, costs));
        assertTrue(HittingSets.lowerBound(all.conflicts(), costs) <= least);
        CoverSearch.Estimate estimate = new HittingSets(costs, Budget.standard()).estimate(all.conflicts());
        assertTrue(all.isMetBy(estimate.solution()) && estimate.least() <= least);
    }

    /** One search is asked at several prices, so that it must tell which of its memories still hold. */
    @Property(tries = 100)
    void noChoiceWithinThePriceIsHeavier(@ForAll Random random) {
        long[] prices = random.longs(ELEMENTS, 1, 2 + random.nextInt(5)).toArray();
        List<Demand> demands = Stream.generate(() -> new Demand(random.nextInt(5), sets(random.nextInt(4), random)))
                .limit(random.nextInt(14))
                .toList();
        List<Tradeoffs.Choice> all =
                SUBSETS.stream().map(views -> judged(views, demands, prices)).toList();
        TradeoffSearch search = new TradeoffSearch(prices, Budget.standard());
        for (long maxPrice : random.longs(3, 0, 16).toArray()) {
            Tradeoffs.Choice found = search.solve(demands, maxPrice).heaviest();
            assertEquals(judged(found.views(), demands, prices), found);
            assertTrue(found.price() <= maxPrice);
            assertTrue(all.stream().noneMatch(other -> other.price() <= maxPrice && other.weight() > found.weight()));
            assertTrue(
                    all.stream().noneMatch(other -> other.price() < found.price() && other.weight() == found.weight()));
        }
    }

    /** Both kinds of numbers range from all alike to far apart, and the search without bounds is the reference. */
    @Property(tries = 30)
    void boundsCutOffNoBetterChoice(@ForAll Random random) {
        int elements = 18;
        long[] ranges = {1, 5, 1_000_000_000_000L};
        long[] prices = random.longs(elements, 1, 1 + ranges[random.nextInt(3)])
                .map(price -> 3 * price)
                .toArray();
        long heaviest = ranges[random.nextInt(3)];
        List<Demand> demands = Stream.generate(
                        () -> new Demand(2 * random.nextLong(heaviest + 1), sets(random.nextInt(5), elements, random)))
                .limit(30)
                .toList();
        long maxPrice = random.nextLong(Arrays.stream(prices).sum()) / 2;
        Tradeoffs.Choice best = new TradeoffSearch(prices, Budget.standard())
                .solve(demands, maxPrice)
                .heaviest();
        var judge = new HeaviestChoice.Judge() {
            Tradeoffs.Choice kept = judged(new BitSet(), demands, prices);

            @Override
            public long bestWeight() {
                return kept.weight();
            }

            @Override
            public long bestPrice() {
                return kept.price();
            }

            @Override
            public long tryChoice(BitSet views) {
                kept = judged(views, demands, prices);
                assertTrue(kept.price() <= maxPrice);
                return kept.weight();
            }

            @Override
            public void noMoreThan(long weight) {
                assertTrue(weight >= best.weight());
            }
        };
        assertTrue(new HeaviestChoice(demands, prices, maxPrice, judge, Budget.standard()).search());
        assertEquals(List.of(best.weight(), best.price()), List.of(judge.bestWeight(), judge.bestPrice()));
    }

    private static Tradeoffs.Choice judged(BitSet views, List<Demand> demands, long[] prices) {
        long weight = demands.stream()
                .filter(demand -> demand.isMetBy(views))
                .mapToLong(Demand::weight)
                .sum();
        return new Tradeoffs.Choice(SetFamilies.cost(views, prices), weight, views);
    }
}
