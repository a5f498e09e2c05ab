package org.pathlens.csp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.internal.Pace;
import org.pathlens.csp.internal.SatSolver;

/**
 * An arc-consistent network as clauses. There is a variable for each element and each value left to it, and exactly
 * one of an element's variables is true.
 */
final class SatEncoding {
    private static final int MAX_PAIRWISE = 8;

    private final BitSet[] domains;
    private final SatSolver solver;
    private final Pace pace;
    /** Each element's values, in order. Their variables are consecutive. */
    private final int[][] values;

    private final int[] firstVariables;

    private SatEncoding(BitSet[] domains, Budget budget) {
        this.domains = domains;
        solver = new SatSolver(Homomorphisms.STEP, budget);
        pace = Pace.of(Homomorphisms.STEP, budget);
        values = new int[domains.length][];
        firstVariables = new int[domains.length];
    }

    /** The images of the elements under some homomorphism. The domains must be arc consistent. */
    static Optional<int[]> solve(Network network, BitSet[] domains, Budget budget) {
        SatEncoding encoding = new SatEncoding(domains, budget);
        IntStream.range(0, domains.length).forEach(encoding::exactlyOneValue);
        network.constraints().forEach(encoding::require);
        return encoding.solver.solve()
                ? Optional.of(
                        IntStream.range(0, domains.length).map(encoding::image).toArray())
                : Optional.empty();
    }

    private int variable(int element, int value) {
        return firstVariables[element] + Arrays.binarySearch(values[element], value);
    }

    private int image(int element) {
        return Arrays.stream(values[element])
                .filter(value -> solver.value(variable(element, value)))
                .findFirst()
                .orElseThrow();
    }

    private void exactlyOneValue(int element) {
        values[element] = domains[element].stream().toArray();
        int[] variables = new int[values[element].length];
        Arrays.setAll(variables, i -> solver.newVariable());
        firstVariables[element] = variables[0];
        // Choosing a value propagates much further than ruling one out.
        Arrays.stream(variables).forEach(solver::prefer);
        solver.addClause(variables);
        if (variables.length <= MAX_PAIRWISE) {
            for (int i = 0; i < variables.length; i++) {
                for (int j = 0; j < i; j++) {
                    solver.addClause(-variables[i], -variables[j]);
                }
            }
            return;
        }
        // Sinz's sequential counter.
        int someEarlier = variables[0];
        for (int i = 1; i < variables.length; i++) {
            int someSoFar = solver.newVariable();
            solver.addClause(-someEarlier, -variables[i]);
            solver.addClause(-someEarlier, someSoFar);
            solver.addClause(-variables[i], someSoFar);
            someEarlier = someSoFar;
        }
    }

    private void require(Constraint constraint) {
        pace.spend(1 + constraint.arity());
        long undecided = IntStream.range(0, constraint.arity())
                .map(constraint::element)
                .filter(element -> values[element].length > 1)
                .distinct()
                .count();
        if (undecided <= 1) {
            return; // Arc consistency has left only values that satisfy it.
        }
        if (constraint.arity() == 2) {
            requirePartners(constraint, 0);
            requirePartners(constraint, 1);
        } else {
            requireTuple(constraint);
        }
    }

    /** A value at one end needs one of its partners at the other, or excludes the rest if those are very few. */
    private void requirePartners(Constraint constraint, int position) {
        int element = constraint.element(position);
        int other = constraint.element(1 - position);
        for (int value : values[element]) {
            BitSet partners = new BitSet();
            constraint.forEachSupport(
                    position,
                    value,
                    domains,
                    pace,
                    tuple -> partners.set(constraint.table().entry(tuple, 1 - position)));
            int chosen = variable(element, value);
            if (values[other].length - partners.cardinality() > partners.cardinality() / 2) {
                solver.addClause(IntStream.concat(
                                IntStream.of(-chosen), partners.stream().map(partner -> variable(other, partner)))
                        .toArray());
            } else if (position == 0) { // The clauses of one direction already say everything.
                partners.xor(domains[other]);
                partners.stream().forEach(excluded -> solver.addClause(-chosen, -variable(other, excluded)));
            }
        }
    }

    /** A variable for each admitted tuple implies its values, and each value needs one of its tuples (Bacchus). */
    private void requireTuple(Constraint constraint) {
        IntIntHashMap tupleVariables = new IntIntHashMap();
        for (int position = 0; position < constraint.arity(); position++) {
            int element = constraint.element(position);
            for (int value : values[element]) {
                int chosen = variable(element, value);
                IntArrayList clause = IntArrayList.newListWith(-chosen);
                constraint.forEachSupport(position, value, domains, pace, tuple -> {
                    int taken = tupleVariables.getIfAbsentPut(tuple, solver::newVariable);
                    solver.addClause(-taken, chosen);
                    clause.add(taken);
                });
                solver.addClause(clause.toArray());
            }
        }
    }
}
