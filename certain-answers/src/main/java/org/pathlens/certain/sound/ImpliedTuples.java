package org.pathlens.certain.sound;

import java.util.BitSet;
import org.eclipse.collections.impl.map.mutable.primitive.LongBooleanHashMap;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.QueryAutomaton;
import org.pathlens.graph.Adjacency;

/**
 * Tuples whose choice cannot matter, because one choice adds nothing to a tuple between the same objects that has no
 * choice: {@code a|b} beside {@code a}, say. An object takes a step for each of its tuples and labels. The test is
 * ours.
 */
final class ImpliedTuples {
    private final MoveTable[] tables;
    private final QueryAutomaton query;
    private final Adjacency outgoing;
    private final Pace pace;
    private final BitSet examined = new BitSet();
    private final BitSet implied = new BitSet();
    private final LongBooleanHashMap labelImplies = new LongBooleanHashMap();

    ImpliedTuples(TupleChoices tuples, Pace pace) {
        tables = tuples.moveTables(PathChoices::moves);
        query = tuples.problem.prepared();
        outgoing = tuples.extension.outgoing();
        this.pace = pace;
    }

    /** Whether a tuple is implied and its source has been examined. */
    boolean contains(int tuple) {
        return implied.get(tuple);
    }

    /** Finds those among the tuples from an object, unless that has been done. */
    void examine(int object) {
        if (examined.get(object)) {
            return;
        }
        examined.set(object);
        int end = outgoing.first(object + 1);
        for (int fixed = outgoing.first(object); fixed < end; fixed = nextLabel(object, fixed)) {
            for (int free = outgoing.first(object); choices(fixed) == 1 && free < end; free = nextLabel(object, free)) {
                if (choices(free) > 1) {
                    compare(object, fixed, free);
                }
            }
        }
    }

    private int choices(int tuple) {
        return Long.bitCount(tables[outgoing.label(tuple)].all);
    }

    private int nextLabel(int object, int tuple) {
        return outgoing.first(object, outgoing.label(tuple) + 1);
    }

    /** Merges the tuples of two labels, given the first of each. A loop may be vacuous, and implies nothing. */
    private void compare(int object, int firstFixed, int firstFree) {
        int endOfFixed = nextLabel(object, firstFixed);
        int endOfFree = nextLabel(object, firstFree);
        pace.spend(endOfFixed - firstFixed + endOfFree - firstFree);
        for (int fixed = firstFixed, free = firstFree; fixed < endOfFixed && free < endOfFree; ) {
            int order = Integer.compare(outgoing.neighbour(fixed), outgoing.neighbour(free));
            if (order == 0
                    && outgoing.neighbour(free) != object
                    && implies(outgoing.label(fixed), outgoing.label(free))) {
                implied.set(free);
            }
            fixed += order <= 0 ? 1 : 0;
            free += order >= 0 ? 1 : 0;
        }
    }

    private boolean implies(int fixed, int free) {
        return labelImplies.getIfAbsentPut(
                IntSets.pair(fixed, free), () -> tables[free].choicesWithin(tables[fixed], query, pace) != 0);
    }
}
