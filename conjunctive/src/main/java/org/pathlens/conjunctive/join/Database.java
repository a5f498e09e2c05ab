package org.pathlens.conjunctive.join;

import org.pathlens.automata.Nfa;
import org.pathlens.graph.internal.Product;

/** What a join runs on: numbered nodes, and the walks between them. */
public interface Database {
    int nodeCount();

    /** The number of nodes that rows may hold. They come first. */
    int objectCount();

    /** The runs of an automaton. Nodes past the product's count have no edges. */
    Product product(Nfa path);

    /** Whether a run can pass from one node to another without reading a letter. */
    boolean hasEmptyMoves();

    /** A product that can look a single step up, rather than go through all the edges of a node. */
    interface Lookup extends Product {
        /** Hands over at least those successors that are at the given target. */
        void successorsAt(int target, int node, int state, Sink sink);
    }

    /** Whether no run goes on from a state. */
    default boolean endsRuns(Nfa path, int state) {
        return !hasEmptyMoves() && path.firstTransition(state) == path.firstTransition(state + 1);
    }
}
