package org.pathlens.rewriting.selection;

import java.util.BitSet;
import java.util.List;

/** A weight that is gained by meeting all of some conflicts. */
record Demand(long weight, List<BitSet> conflicts) {
    BitSet views() {
        return SetFamilies.union(conflicts);
    }

    boolean isMetBy(BitSet views) {
        return conflicts.stream().allMatch(views::intersects);
    }

    /** What is left once a view is taken. */
    Demand given(int view) {
        return new Demand(
                weight,
                conflicts.stream().filter(conflict -> !conflict.get(view)).toList());
    }

    /** What is left once some views are ruled out. If that leaves a conflict empty, it cannot be met. */
    Demand without(BitSet views) {
        if (conflicts.stream().noneMatch(views::intersects)) {
            return this;
        }
        List<BitSet> rest = conflicts.stream()
                .map(conflict -> SetFamilies.minus(conflict, views))
                .toList();
        return new Demand(weight, rest.stream().anyMatch(BitSet::isEmpty) ? rest : SetFamilies.minimal(rest));
    }

    boolean canBeMet() {
        return conflicts.stream().noneMatch(BitSet::isEmpty);
    }
}
