package org.pathlens.conjunctive.expansion;

import java.util.function.Function;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Pace;
import org.pathlens.conjunctive.join.Database;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Product;

/**
 * The database in which each tuple has a fresh path that spells a word. A word can be changed in time linear in its length.
 *
 * <p>The empty word does not merge its ends but lets every run pass between them, which gives a query the same rows and
 * shows on which tuples a run relies. Inner nodes that a word no longer needs stay behind without edges, where they
 * can match nothing that an object cannot.
 */
final class Expansion implements Database {
    /** Receives the steps of a run. */
    @FunctionalInterface
    interface Moves {
        /** A step along a tuple's path, away from the given end of it. */
        void accept(int end, int node, int state);
    }

    final Tuples tuples;

    private final int[][] words;
    /** For each tuple, the first of a row of inner nodes that are its own, and how many there are. */
    private final int[] firstInner;

    private final int[] innerCount;
    private final IntStack tupleOfInner = new IntStack();
    private final boolean emptyMoves;
    private final Pace pace;

    Expansion(Tuples tuples, Function<Words, int[]> choice, Pace pace) {
        this.tuples = tuples;
        this.pace = pace;
        words = tuples.pick(choice);
        firstInner = new int[words.length];
        innerCount = new int[words.length];
        emptyMoves = tuples.distinctCount < tuples.objectCount && tuples.any(Words::hasEmptyWord);
        for (int tuple = 0; tuple < words.length; tuple++) {
            makeRoom(tuple);
        }
    }

    int[] word(int tuple) {
        return words[tuple];
    }

    void set(int tuple, int[] word) {
        words[tuple] = word;
        makeRoom(tuple);
    }

    private void makeRoom(int tuple) {
        int needed = words[tuple].length - 1;
        if (needed > innerCount[tuple]) {
            pace.spend(needed);
            firstInner[tuple] = nodeCount();
            innerCount[tuple] = needed;
            for (int i = 0; i < needed; i++) {
                tupleOfInner.push(tuple);
            }
        }
    }

    boolean isInner(int node) {
        return node >= tuples.objectCount;
    }

    int tupleOf(int inner) {
        return tupleOfInner.get(inner - tuples.objectCount);
    }

    @Override
    public int nodeCount() {
        return tuples.objectCount + tupleOfInner.size();
    }

    @Override
    public int objectCount() {
        return tuples.objectCount;
    }

    @Override
    public boolean hasEmptyMoves() {
        return emptyMoves;
    }

    void forEachMove(Nfa path, int node, int state, Moves moves) {
        if (isInner(node)) {
            int tuple = tupleOf(node);
            int position = node - firstInner[tuple] + 1;
            if (0 < position && position < words[tuple].length) {
                step(path, 2 * tuple, position, state, moves);
                step(path, 2 * tuple + 1, position, state, moves);
            }
            return;
        }
        for (int i = tuples.ends.start(node), last = tuples.ends.start(node + 1); i < last; i++) {
            int end = tuples.ends.item(i);
            int length = words[end >> 1].length;
            if (length > 0) {
                step(path, end, (end & 1) * length, state, moves);
            } else {
                moves.accept(end, tuples.objectAt[end ^ 1], state);
            }
        }
    }

    /** Crosses the next edge of a tuple's path, going away from one of its ends. */
    private void step(Nfa path, int end, int position, int state, Moves moves) {
        int[] word = words[end >> 1];
        boolean forwards = (end & 1) == 0;
        int letter = forwards ? word[position] : Alphabet.inverse(word[position - 1]);
        int next = forwards ? position + 1 : position - 1;
        int last = path.firstTransition(state + 1);
        for (int t = path.firstTransition(state, letter); t < last && path.letter(t) == letter; t++) {
            boolean arrives = next == 0 || next == word.length;
            moves.accept(end, arrives ? tuples.objectAt[end ^ 1] : firstInner[end >> 1] + next - 1, path.target(t));
        }
    }

    @Override
    public Product product(Nfa path) {
        return new Product() {
            @Override
            public int nodeCount() {
                return Expansion.this.nodeCount();
            }

            @Override
            public int[] initialStates() {
                return path.initialStates();
            }

            @Override
            public boolean accepts(int state) {
                return path.isAccepting(state);
            }

            @Override
            public void successors(int node, int state, Sink sink) {
                forEachMove(path, node, state, (end, next, nextState) -> sink.accept(next, nextState));
            }
        };
    }
}
