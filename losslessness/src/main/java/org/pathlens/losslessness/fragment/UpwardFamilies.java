package org.pathlens.losslessness.fragment;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.SetTable;

/**
 * Families of state sets that hold every superset of a member, numbered, and stored by their minimal members.
 *
 * <p>These are the usual antichains. An intersection of families with a and b minimal members takes ab unions and up to
 * (ab)² comparisons, and is computed once.
 */
final class UpwardFamilies {
    /** The family of all sets. */
    static final int ALL = 0;

    final SetTable sets;
    private final SetTable families;
    private final Budget budget;
    private final LongIntHashMap meets = new LongIntHashMap();

    UpwardFamilies(Budget budget) {
        this.budget = budget;
        sets = new SetTable(Refutations.STEP, budget);
        families = new SetTable(Refutations.STEP, budget);
        families.intern(new int[] {sets.intern(new int[0])});
    }

    /** The family of the supersets of any of the given sets. */
    int above(int[] members) {
        return families.intern(Antichains.minimal(members, sets::isSubset, Refutations.STEP, budget));
    }

    int[] minimalMembers(int family) {
        return families.get(family);
    }

    int intersection(int left, int right) {
        if (left == ALL || right == ALL || left == right) {
            return left == ALL ? right : left;
        }
        return meets.getIfAbsentPut(IntSets.pair(Math.min(left, right), Math.max(left, right)), () -> {
            IntArrayList unions = new IntArrayList();
            for (int one : families.get(left)) {
                budget.check(Refutations.STEP);
                for (int other : families.get(right)) {
                    unions.add(sets.intern(IntSets.union(sets.get(one), sets.get(other))));
                }
            }
            return above(unions.toArray());
        });
    }

    boolean includes(int larger, int smaller) {
        return larger == smaller || Antichains.isBelowAll(families.get(larger), families.get(smaller), sets::isSubset);
    }
}
