package org.pathlens.rewriting.selection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.pathlens.automata.Budget;

/** The two searches alone, on families that are too tangled for their reductions. */
class SetSearchesTest {
    private static final int ELEMENTS = 11;
    private static final List<BitSet> SUBSETS = IntStream.range(0, 1 << ELEMENTS)
            .mapToObj(mask -> BitSet.valueOf(new long[] {mask}))
            .toList();

    private static List<BitSet> sets(int count, Random random) {
        return Stream.generate(() -> {
                    BitSet set = new BitSet();
                    random.ints(2 + random.nextInt(3), 0, ELEMENTS).forEach(set::set);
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

    private static Tradeoffs.Choice judged(BitSet views, List<Demand> demands, long[] prices) {
        long weight = demands.stream()
                .filter(demand -> demand.isMetBy(views))
                .mapToLong(Demand::weight)
                .sum();
        return new Tradeoffs.Choice(SetFamilies.cost(views, prices), weight, views);
    }
}
