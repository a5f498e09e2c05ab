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

    /** The part of a product that only the automaton decides. */
    abstract class Runs implements Product {
        protected final Nfa path;

        protected Runs(Nfa path) {
            this.path = path;
        }

        @Override
        public final int[] initialStates() {
            return path.initialStates();
        }

        @Override
        public final boolean accepts(int state) {
            return path.isAccepting(state);
        }
    }

    /** Runs of which a single step can be looked up, rather than found among all the edges of a node. */
    abstract class Lookup extends Runs {
        protected Lookup(Nfa path) {
            super(path);
        }

        /** Hands over at least those successors that are at the given target. */
        public abstract void successorsAt(int target, int node, int state, Sink sink);
    }

    /** Whether no run goes on from a state. */
    default boolean endsRuns(Nfa path, int state) {
        return !hasEmptyMoves() && path.firstTransition(state) == path.firstTransition(state + 1);
    }
}
