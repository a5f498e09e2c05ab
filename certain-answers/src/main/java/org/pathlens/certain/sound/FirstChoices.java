package org.pathlens.certain.sound;

import org.pathlens.automata.Nfa;
import org.pathlens.graph.internal.Product;

/** The query's runs on the database in which each tuple has its first choice. Its answers hold all the certain ones. */
final class FirstChoices implements Product {
    private final Tuples tuples;
    private final Nfa query;

    FirstChoices(Tuples tuples) {
        this.tuples = tuples;
        this.query = tuples.problem.prepared().plain();
    }

    @Override
    public int nodeCount() {
        return tuples.extension.nodeCount();
    }

    @Override
    public int[] initialStates() {
        return query.initialStates();
    }

    @Override
    public boolean accepts(int state) {
        return query.isAccepting(state);
    }

    @Override
    public void successors(int node, int state, Sink sink) {
        tuples.forEachFirstMove(node, state, (tuple, object, next, mask, all) -> sink.accept(object, next));
    }
}
