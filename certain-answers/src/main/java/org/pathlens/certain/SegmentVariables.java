package org.pathlens.certain;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pathlens.automata.Budget;
import org.pathlens.csp.internal.SatSolver;

/** A SAT variable for each segment between each two objects, unless that segment alone gives a complete view a tuple too many. */
final class SegmentVariables {
    /** The literal that always holds; its negation never does. */
    static final int TRUE = 1;

    static final int FALSE = -TRUE;

    final SatSolver solver;
    final int objects;
    private final int[][] variables;

    SegmentVariables(Segments segments, Listed listed, Budget budget) {
        objects = listed.objects();
        budget.checkStates(
                "making a variable for each pair of objects and kind of path",
                (long) objects * objects * Math.max(1, segments.count()));
        solver = new SatSolver("searching for a database that fits", budget);
        solver.addClause(solver.newVariable());
        variables = new int[segments.count()][objects * objects];
        Signatures signatures = segments.signatures;
        for (int segment = 0; segment < variables.length; segment++) {
            int[] between = variables[segment];
            signatures.forEachMove(segments.signature(segment), (from, fromRight, to, toRight) -> {
                int view = signatures.owner(to);
                if (view != Signatures.QUERY && signatures.isInitial(from) && signatures.watchers.isAccepting(to)) {
                    for (int pair = 0; pair < between.length; pair++) {
                        int left = pair / objects;
                        int right = pair % objects;
                        between[pair] = listed.has(view, fromRight ? right : left, toRight ? right : left)
                                ? between[pair]
                                : FALSE;
                    }
                }
            });
            Arrays.setAll(between, pair -> between[pair] == FALSE ? FALSE : solver.newVariable());
        }
    }

    int literal(int segment, int left, int right) {
        return variables[segment][left * objects + right];
    }

    /** Adds a clause that may hold {@link #TRUE} or {@link #FALSE}. */
    void addClause(int... literals) {
        for (int literal : literals) {
            if (literal == TRUE) {
                return;
            }
        }
        solver.addClause(literals);
    }

    boolean holds(int literal) {
        return literal != FALSE && solver.value(literal);
    }

    /** Makes the solver try first the segments that pass a test on their variable, and the absence of the others. */
    void prefer(IntPredicate present) {
        for (int[] between : variables) {
            for (int variable : between) {
                if (variable != FALSE) {
                    solver.prefer(present.test(variable) ? variable : -variable);
                }
            }
        }
    }
}
