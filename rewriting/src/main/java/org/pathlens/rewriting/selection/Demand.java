package org.pathlens.rewriting.selection;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A weight that is gained by meeting all of some conflicts. */
record Demand(long weight, List<BitSet> conflicts) {
    BitSet views() {
        return SetFamilies.union(conflicts);
    }

    boolean isMetBy(BitSet views) {
        return conflicts.stream().allMatch(views::intersects);
    }

    /** What is left once some views are taken. */
    Demand given(BitSet views) {
        if (conflicts.stream().noneMatch(views::intersects)) {
            return this;
        }
        return new Demand(
                weight,
                conflicts.stream()
                        .filter(conflict -> !conflict.intersects(views))
                        .toList());
    }

    /** What is left once some views are ruled out. If that leaves a conflict empty, it cannot be met. */
    private Demand without(BitSet views) {
        if (conflicts.stream().noneMatch(views::intersects)) {
            return this;
        }
        List<BitSet> rest = conflicts.stream()
                .map(conflict -> SetFamilies.minus(conflict, views))
                .toList();
        return new Demand(weight, rest.stream().anyMatch(BitSet::isEmpty) ? rest : SetFamilies.minimal(rest));
    }

    static BitSet viewsOf(List<Demand> demands) {
        BitSet views = new BitSet();
        demands.forEach(demand -> demand.conflicts.forEach(views::or));
        return views;
    }

    /** Those that can still be met once some views are ruled out. */
    static List<Demand> without(List<Demand> demands, BitSet views) {
        return demands.stream()
                .map(demand -> demand.without(views))
                .filter(demand -> demand.conflicts.stream().noneMatch(BitSet::isEmpty))
                .toList();
    }

    /** Those that have a weight, with one for all that have the same conflicts. */
    static List<Demand> merged(List<Demand> demands) {
        Map<Set<BitSet>, Demand> merged = new LinkedHashMap<>();
        demands.stream()
                .filter(demand -> demand.weight > 0)
                .forEach(demand -> merged.merge(
                        Set.copyOf(demand.conflicts),
                        demand,
                        (first, second) -> new Demand(first.weight + second.weight, first.conflicts)));
        return List.copyOf(merged.values());
    }

    /** Those that are not met yet, without the views that are too dear or that another can replace. */
    static List<Demand> reduced(List<Demand> demands, long[] prices, long spare) {
        List<Demand> open =
                demands.stream().filter(demand -> !demand.conflicts.isEmpty()).toList();
        while (true) {
            List<BitSet> conflicts =
                    open.stream().flatMap(demand -> demand.conflicts.stream()).toList();
            BitSet useless = SetFamilies.dominated(conflicts, prices);
            viewsOf(open).stream().filter(view -> prices[view] > spare).forEach(useless::set);
            if (useless.isEmpty()) {
                return open;
            }
            open = without(open, useless);
        }
    }
}
