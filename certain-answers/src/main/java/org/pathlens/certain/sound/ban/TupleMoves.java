package org.pathlens.certain.sound.ban;

import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.Graph;

/** An extension whose views are all listed, and the moves that each choice for its tuples gives a query. */
public interface TupleMoves {
    /** Receives moves. */
    @FunctionalInterface
    interface Sink {
        /** Receives a move to a port, which the choices in the mask have. */
        void accept(int port, long mask);
    }

    Graph extension();

    Nfa query();

    Budget budget();

    /** The moves of all labels, made once for all threads. */
    Strands strands();

    int choiceCount(int label);

    /** Hands over the moves that a label's tuples can have from a port. */
    void forEachMove(int label, int port, Sink sink);

    /** Whether a tuple with this label and these ends needs no path: the empty word witnesses it. */
    boolean isVacuous(int label, int end, int otherEnd);

    /** The tuples by their right ends, or by their left ones. */
    default Adjacency edgesAt(boolean rightEnd) {
        return rightEnd ? extension().incoming() : extension().outgoing();
    }
}
