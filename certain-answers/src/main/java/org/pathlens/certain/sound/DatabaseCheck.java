package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.NfaProduct;
import org.pathlens.graph.internal.Product;

/**
 * Confirms by plain evaluation what a database that refutes a pair is claimed to have and to lack. It takes one search
 * of the product for each source of a view.
 */
final class DatabaseCheck {
    private final Graph database;
    private final Budget budget;
    private final Pace pace;

    DatabaseCheck(Graph database, Budget budget) {
        this.database = database;
        this.budget = budget;
        this.pace = Pace.of("checking a database", budget);
    }

    /** Requires a view to have the pairs. Its other answers are not listed, as there can be quadratically many. */
    void requireAtLeast(Nfa view, Set<Pair> pairs) {
        Map<Integer, IntHashSet> targets = new HashMap<>();
        for (Pair pair : pairs) {
            targets.computeIfAbsent(database.node(pair.source()), source -> new IntHashSet())
                    .add(database.node(pair.target()));
        }
        Product runs = new NfaProduct(database, view);
        targets.forEach((source, missing) -> require(reachesAll(runs, source, missing), "lacks a tuple"));
    }

    /** Searches breadth first, and strikes off targets until none is missing. */
    private boolean reachesAll(Product runs, int source, IntHashSet missing) {
        LongHashSet seen = new LongHashSet();
        IntStack nodes = new IntStack();
        IntStack states = new IntStack();
        Product.Sink visit = (node, state) -> {
            pace.spend(1);
            if (seen.add(IntSets.pair(node, state))) {
                nodes.push(node);
                states.push(state);
                if (runs.accepts(state)) {
                    missing.remove(node);
                }
            }
        };
        Arrays.stream(runs.initialStates()).forEach(state -> visit.accept(source, state));
        for (int i = 0; i < nodes.size() && !missing.isEmpty(); i++) {
            runs.successors(nodes.get(i), states.get(i), visit);
        }
        return missing.isEmpty();
    }

    void requireAtMost(Nfa view, Set<Pair> pairs) {
        Evaluation.of(view, budget)
                .on(database)
                .forEach((source, target) -> require(pairs.contains(new Pair(source, target)), "has a tuple too many"));
    }

    void requireLacking(Nfa query, Pair pair) {
        require(Evaluation.of(query, budget).on(database, Endpoints.of(pair)).count() == 0, "has the pair");
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalStateException("a database that was to refute a pair " + fault);
        }
    }
}
