package org.pathlens.certain.sound;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Nfa;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.internal.Product;

/**
 * The moves that the query can make over an extension's tuples. If each view is given one crossing, this is the product of the
 * query with a database that fits, and its answers hold all the certain ones.
 */
final class QueryRuns implements Product {
    /** Receives moves. */
    @FunctionalInterface
    interface MoveSink {
        /** Receives a move to a state at an object, which the choices in the mask have, out of all the tuple's choices. */
        void accept(int tuple, int object, int state, long mask, long all);
    }

    private final TupleChoices tuples;
    private final Nfa query;
    private final int states;
    /** For each label; null if the view is not listed. */
    private final @Nullable MoveTable[] movesOfLabel;

    private final BitSet portsWithMoves = new BitSet();

    QueryRuns(TupleChoices tuples, @Nullable MoveTable[] movesOfLabel) {
        this.tuples = tuples;
        this.query = tuples.query();
        this.states = query.stateCount();
        this.movesOfLabel = movesOfLabel;
        for (MoveTable moves : movesOfLabel) {
            if (moves != null) {
                moves.addPortsWithMoves(portsWithMoves);
            }
        }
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
        forEachMove(node, state, (tuple, object, next, mask, all) -> sink.accept(object, next));
    }

    /** Hands over the moves from a state at an object, those of one tuple together. */
    void forEachMove(int object, int state, MoveSink sink) {
        if (portsWithMoves.get(state)) {
            follow(tuples.extension.outgoing(), state, object, sink);
        }
        if (portsWithMoves.get(states + state)) {
            follow(tuples.extension.incoming(), states + state, object, sink);
        }
    }

    private void follow(Adjacency edges, int port, int object, MoveSink sink) {
        boolean fromLeft = port < states;
        for (int edge = edges.first(object), end = edges.first(object + 1); edge < end; edge++) {
            int label = edges.label(edge);
            MoveTable moves = movesOfLabel[label];
            int other = edges.neighbour(edge);
            if (moves == null || tuples.isVacuous(label, object, other)) {
                continue;
            }
            for (int move = moves.starts[port]; move < moves.starts[port + 1]; move++) {
                boolean toLeft = moves.targets[move] < states;
                sink.accept(
                        fromLeft ? edge : tuples.tupleOfIncoming(edge),
                        toLeft == fromLeft ? object : other,
                        moves.targets[move] - (toLeft ? 0 : states),
                        moves.masks[move],
                        moves.all);
            }
        }
    }
}
