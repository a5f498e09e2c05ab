package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.internal.Problem;

/** An extension's tuples, numbered as its outgoing edges, with the moves that their paths may give the query. */
final class Tuples {
    /** Receives moves. */
    @FunctionalInterface
    interface MoveSink {
        /** Receives a move to a state at an object, which the choices in the mask have, out of all the tuple's choices. */
        void accept(int tuple, int object, int state, long mask, long all);
    }

    final Graph extension;
    final Problem problem;
    private final int[] viewOfLabel;
    /** For each label; null if the view's crossings are not listed. */
    private final @Nullable Choices[] choices;

    private final @Nullable Moves[] allMoves;
    private final @Nullable Moves[] firstMoves;
    private final boolean[] hasEmptyWord;
    /** The tuple of each incoming edge; empty if no run ever goes from a tuple's target. */
    private final int[] tupleOfIncoming;

    Tuples(Graph extension, Problem problem, IntFunction<Optional<Choices>> choicesOfView) {
        this.extension = extension;
        this.problem = problem;
        viewOfLabel = problem.viewOfLabel(extension);
        choices = new Choices[viewOfLabel.length];
        allMoves = new Moves[viewOfLabel.length];
        firstMoves = new Moves[viewOfLabel.length];
        hasEmptyWord = new boolean[viewOfLabel.length];
        boolean backwards = false;
        for (int label = 0; label < viewOfLabel.length; label++) {
            Choices listed = choicesOfView.apply(viewOfLabel[label]).orElse(null);
            choices[label] = listed;
            allMoves[label] = listed == null ? null : listed.moves();
            firstMoves[label] = listed == null ? null : listed.firstMoves();
            hasEmptyWord[label] = problem.hasEmptyWord(viewOfLabel[label]);
            backwards |= listed == null || listed.moves().leavesRightEnd();
        }
        tupleOfIncoming = backwards ? numberIncoming() : new int[0];
    }

    private int[] numberIncoming() {
        Adjacency outgoing = extension.outgoing();
        int[] tuples = new int[extension.edgeCount()];
        int[] filled = new int[tuples.length];
        for (int tuple = 0; tuple < tuples.length; tuple++) {
            int run = extension.incoming().first(outgoing.neighbour(tuple), outgoing.label(tuple));
            tuples[run + filled[run]++] = tuple;
        }
        return tuples;
    }

    int view(int tuple) {
        return viewOfLabel[extension.outgoing().label(tuple)];
    }

    @Nullable
    Choices choices(int tuple) {
        return choices[extension.outgoing().label(tuple)];
    }

    /** Whether the tuple with this source needs no path: the empty word witnesses it. */
    boolean isVacuous(int source, int tuple) {
        return extension.outgoing().neighbour(tuple) == source
                && hasEmptyWord[extension.outgoing().label(tuple)];
    }

    boolean areAllListed() {
        return Arrays.stream(choices).allMatch(Objects::nonNull);
    }

    /** Whether each view has one minimal crossing, so that one database has just the certain answers. */
    boolean leaveNoChoice() {
        return Arrays.stream(choices)
                .allMatch(listed -> listed != null && listed.words().size() == 1);
    }

    /** The tuple of an incoming edge, if not all views are listed. */
    int tupleOfIncoming(int edge) {
        return tupleOfIncoming[edge];
    }

    /** Hands over the moves from a state at an object that some choice has, those of one tuple together. */
    void forEachMove(int object, int state, MoveSink sink) {
        forEachMove(allMoves, object, state, sink);
    }

    /** The same for the database in which each tuple has its first choice. */
    void forEachFirstMove(int object, int state, MoveSink sink) {
        forEachMove(firstMoves, object, state, sink);
    }

    private void forEachMove(@Nullable Moves[] movesOfLabel, int object, int state, MoveSink sink) {
        follow(movesOfLabel, true, object, state, sink);
        if (tupleOfIncoming.length > 0) {
            follow(movesOfLabel, false, object, state, sink);
        }
    }

    private void follow(@Nullable Moves[] movesOfLabel, boolean fromLeft, int object, int state, MoveSink sink) {
        Adjacency edges = fromLeft ? extension.outgoing() : extension.incoming();
        for (int edge = edges.first(object), end = edges.first(object + 1); edge < end; edge++) {
            int label = edges.label(edge);
            Moves moves = movesOfLabel[label];
            int other = edges.neighbour(edge);
            if (moves == null || (other == object && hasEmptyWord[label])) {
                continue;
            }
            int port = fromLeft ? state : moves.states + state;
            for (int move = moves.starts[port]; move < moves.starts[port + 1]; move++) {
                boolean toLeft = moves.targets[move] < moves.states;
                sink.accept(
                        fromLeft ? edge : tupleOfIncoming[edge],
                        toLeft == fromLeft ? object : other,
                        moves.targets[move] - (toLeft ? 0 : moves.states),
                        moves.masks[move],
                        moves.all);
            }
        }
    }
}
