package org.pathlens.rewriting.selection;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * Sets as values, and the reductions that make a family of them easier to hit. Each reduction takes one operation on bit
 * sets for each member of each set. No argument is changed.
 */
final class SetFamilies {
    private SetFamilies() {}

    static BitSet union(BitSet first, BitSet second) {
        BitSet union = (BitSet) first.clone();
        union.or(second);
        return union;
    }

    static BitSet union(List<BitSet> sets) {
        BitSet union = new BitSet();
        sets.forEach(union::or);
        return union;
    }

    static BitSet intersection(BitSet first, BitSet second) {
        BitSet intersection = (BitSet) first.clone();
        intersection.and(second);
        return intersection;
    }

    static BitSet minus(BitSet first, BitSet second) {
        BitSet rest = (BitSet) first.clone();
        rest.andNot(second);
        return rest;
    }

    static BitSet single(int element) {
        BitSet single = new BitSet();
        single.set(element);
        return single;
    }

    static boolean isSubset(BitSet small, BitSet large) {
        int element = small.nextSetBit(0);
        while (element >= 0 && large.get(element)) {
            element = small.nextSetBit(element + 1);
        }
        return element < 0;
    }

    static long cost(BitSet elements, long[] costs) {
        long cost = 0;
        for (int element = elements.nextSetBit(0); element >= 0; element = elements.nextSetBit(element + 1)) {
            cost += costs[element];
        }
        return cost;
    }

    /** The greatest common divisor, or 1 if all are 0. Sums of the numbers differ by at least this. */
    static long divisor(LongStream numbers) {
        return Math.max(
                1,
                numbers.mapToObj(BigInteger::valueOf)
                        .reduce(BigInteger.ZERO, BigInteger::gcd)
                        .longValue());
    }

    /** The sets that include no other, each once. None may be empty. */
    static List<BitSet> minimal(List<BitSet> family) {
        if (family.size() < 2) {
            return family;
        }
        List<BitSet> sets = new ArrayList<>(new LinkedHashSet<>(family));
        Occurrences occurrences = new Occurrences(sets);
        BitSet larger = new BitSet();
        for (int i = 0; i < sets.size(); i++) {
            BitSet including = occurrences.ofAll(sets.get(i));
            including.clear(i);
            larger.or(including);
        }
        larger.flip(0, sets.size());
        return larger.stream().mapToObj(sets::get).toList();
    }

    /** Elements that can all be done without, as one that remains is in all their sets and costs no more. */
    static BitSet dominated(List<BitSet> sets, long[] costs) {
        Occurrences occurrences = new Occurrences(sets);
        BitSet dominated = new BitSet();
        BitSet all = union(sets);
        for (int element = all.length() - 1; element >= 0; element = all.previousSetBit(element - 1)) {
            BitSet own = occurrences.of(element);
            BitSet rivals = sets.get(own.nextSetBit(0));
            for (int rival = rivals.nextSetBit(0); rival >= 0; rival = rivals.nextSetBit(rival + 1)) {
                if (rival != element
                        && !dominated.get(rival)
                        && costs[rival] <= costs[element]
                        && isSubset(own, occurrences.of(rival))) {
                    dominated.set(element);
                    break;
                }
            }
        }
        return dominated;
    }

    /** Splits items into the smallest groups that share no element. Each group keeps their order. */
    static <T> List<List<T>> components(List<T> items, Function<T, BitSet> elements) {
        List<BitSet> sets = items.stream().map(elements).toList();
        Occurrences occurrences = new Occurrences(sets);
        List<List<T>> components = new ArrayList<>();
        BitSet placed = new BitSet();
        for (int first = 0; first < items.size(); first = placed.nextClearBit(first)) {
            BitSet members = new BitSet();
            BitSet seen = new BitSet();
            for (BitSet added = single(first); !added.isEmpty(); ) {
                members.or(added);
                BitSet fresh = new BitSet();
                added.stream().forEach(item -> fresh.or(sets.get(item)));
                fresh.andNot(seen);
                seen.or(fresh);
                added = minus(occurrences.ofAny(fresh), members);
            }
            placed.or(members);
            components.add(members.stream().mapToObj(items::get).toList());
        }
        return components;
    }

    /** For each element, the positions of the sets that hold it. */
    static final class Occurrences {
        private static final BitSet NOWHERE = new BitSet();

        private final Map<Integer, BitSet> positions = new HashMap<>();

        Occurrences(List<BitSet> sets) {
            for (int i = 0; i < sets.size(); i++) {
                BitSet set = sets.get(i);
                for (int element = set.nextSetBit(0); element >= 0; element = set.nextSetBit(element + 1)) {
                    positions.computeIfAbsent(element, key -> new BitSet()).set(i);
                }
            }
        }

        BitSet of(int element) {
            return positions.getOrDefault(element, NOWHERE);
        }

        BitSet ofAny(BitSet elements) {
            BitSet any = new BitSet();
            elements.stream().forEach(element -> any.or(of(element)));
            return any;
        }

        /** There must be an element. */
        BitSet ofAll(BitSet elements) {
            BitSet all = (BitSet) of(elements.nextSetBit(0)).clone();
            elements.stream().forEach(element -> all.and(of(element)));
            return all;
        }
    }
}
