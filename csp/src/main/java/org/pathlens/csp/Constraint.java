package org.pathlens.csp;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.pathlens.automata.internal.Pace;

/** A tuple of the source, whose image must be in a relation of the target. */
final class Constraint {
    private final int[] scope;
    private final Table table;
    /** For each position, the first one that has the same element. */
    private final int[] firstPositions;

    Constraint(int[] scope, Table table) {
        this.scope = scope;
        this.table = table;
        firstPositions = new int[scope.length];
        for (int position = 0; position < scope.length; position++) {
            while (scope[firstPositions[position]] != scope[position]) {
                firstPositions[position]++;
            }
        }
    }

    int arity() {
        return scope.length;
    }

    int element(int position) {
        return scope[position];
    }

    Table table() {
        return table;
    }

    /** Whether a tuple of the table can be the image, given the values that each element may still take. */
    boolean admits(int tuple, BitSet[] domains) {
        for (int position = 0; position < scope.length; position++) {
            int value = table.entry(tuple, position);
            if (!domains[scope[position]].get(value) || value != table.entry(tuple, firstPositions[position])) {
                return false;
            }
        }
        return true;
    }

    /** Hands over the admitted tuples that have a value at a position. */
    void forEachSupport(int position, int value, BitSet[] domains, Pace pace, IntConsumer action) {
        pace.spend(1
                + table.visit(position, value, tuple -> {
                    if (admits(tuple, domains)) {
                        action.accept(tuple);
                    }
                    return false;
                }));
    }
}
