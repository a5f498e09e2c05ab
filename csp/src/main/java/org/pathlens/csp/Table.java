package org.pathlens.csp;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pathlens.automata.internal.Pace;

/** A relation of the target, with its tuples indexed by each of their entries. */
final class Table {
    private final Relation relation;
    /** For each position, the entry there in the high half and the tuple's number in the low half, sorted. */
    private final long[][] index;

    Table(Relation relation, Pace pace) {
        this.relation = relation;
        index = new long[relation.arity()][relation.size()];
        for (int position = 0; position < index.length; position++) {
            pace.spend(relation.size());
            for (int tuple = 0; tuple < relation.size(); tuple++) {
                index[position][tuple] = (long) relation.entry(tuple, position) << 32 | tuple;
            }
            Arrays.sort(index[position]);
        }
    }

    boolean isEmpty() {
        return relation.size() == 0;
    }

    int entry(int tuple, int position) {
        return relation.entry(tuple, position);
    }

    /** Tries the tuples that have a value at a position, until one passes the test. Returns how many were tried. */
    int visit(int position, int value, IntPredicate stop) {
        long[] keys = index[position];
        int found = Arrays.binarySearch(keys, (long) value << 32);
        int first = found < 0 ? ~found : found;
        int next = first;
        while (next < keys.length && keys[next] >> 32 == value) {
            if (stop.test((int) keys[next++])) {
                break;
            }
        }
        return next - first;
    }
}
