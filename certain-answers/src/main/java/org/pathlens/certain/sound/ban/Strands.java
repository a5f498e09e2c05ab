package org.pathlens.certain.sound.ban;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.internal.IntStack;

/**
 * The moves of each label's tuples, split by their <em>way</em>: the end that they leave and the end that they reach.
 * Each of the four parts is a {@link Strand}, numbered {@code 4 * label + way}. Moves from states that no run can be in
 * at an object are left out. Immutable.
 *
 * <p>A <em>sketch</em> of a set of states has a bit for each. The states nearest to the start have bits of their own,
 * and the others share some. Disjoint sketches mean disjoint sets.
 */
public final class Strands {
    static final int WAYS = 4;

    private static final int TO_RIGHT = 1;
    private static final int FROM_RIGHT = 2;
    private static final int SHARED_BITS = 32;

    /** The states in which runs start. */
    final BitSet initial = new BitSet();

    final BitSet accepting = new BitSet();
    /** The sketch of the states in which runs can arrive after more than one move. */
    final long late;

    private final Strand[] strands;
    private final int states;
    /** The states that runs can be in, in the order of a breadth-first search. */
    private final IntStack occurring = new IntStack();

    private final long[] bitOf;
    private final BitSet arriving = new BitSet();
    private int usedWays;

    public Strands(TupleMoves tuples) {
        Pace pace = Pace.of("splitting cases", tuples.budget());
        Nfa query = tuples.query();
        int labels = tuples.extension().labels().size();
        states = query.stateCount();
        bitOf = new long[states];
        strands = new Strand[WAYS * labels];
        Arrays.fill(strands, new Strand(0, 0));
        IntStream.range(0, states).filter(query::isAccepting).forEach(accepting::set);
        for (int state : query.initialStates()) {
            initial.set(state);
            occur(state);
        }
        for (int i = 0; i < occurring.size(); i++) {
            pace.spend(labels);
            for (int label = 0; label < labels; label++) {
                addMoves(tuples, label, occurring.get(i), 0);
                addMoves(tuples, label, occurring.get(i), FROM_RIGHT);
            }
        }
        late = afterAtLeast(2);
    }

    private void occur(int state) {
        if (bitOf[state] == 0) {
            int place = occurring.size();
            bitOf[state] = 1L << (place < Long.SIZE ? place : Long.SIZE - 1 - place % SHARED_BITS);
            occurring.push(state);
        }
    }

    private void addMoves(TupleMoves tuples, int label, int tail, int from) {
        tuples.forEachMove(label, from == FROM_RIGHT ? states + tail : tail, (port, mask) -> {
            int head = port < states ? port : port - states;
            int way = from + (port < states ? 0 : TO_RIGHT);
            if (!hasMoves(WAYS * label + way)) {
                strands[WAYS * label + way] = new Strand(tuples.choiceCount(label), Math.min(states, Long.SIZE));
            }
            occur(head);
            arriving.set(head);
            usedWays |= 1 << way;
            strands[WAYS * label + way].add(tail, bitOf[tail], head, bitOf[head], mask);
        });
    }

    static boolean leavesRightEnd(int way) {
        return (way & FROM_RIGHT) != 0;
    }

    static boolean reachesRightEnd(int way) {
        return (way & TO_RIGHT) != 0;
    }

    /** Whether moves that go this way come back to the end that they left. */
    static boolean turns(int way) {
        return leavesRightEnd(way) == reachesRightEnd(way);
    }

    /** The states in which runs can be at an object. */
    BitSet occurring() {
        BitSet all = (BitSet) initial.clone();
        all.or(arriving);
        return all;
    }

    long initialSketch() {
        return initial.stream().mapToLong(state -> bitOf[state]).reduce(0, (some, more) -> some | more);
    }

    /** The sketch of those of some states in which runs can arrive at an object. */
    long arrivingSketch(BitSet some) {
        long sketch = 0;
        for (int state = some.nextSetBit(0); state >= 0; state = some.nextSetBit(state + 1)) {
            sketch |= arriving.get(state) ? bitOf[state] : 0;
        }
        return sketch;
    }

    /** False only if every accepting run has fewer moves than this. */
    boolean mayAcceptAfter(int moves) {
        return (afterAtLeast(moves) & arrivingSketch(accepting)) != 0;
    }

    /** A sketch that covers the states in which runs arrive after so many moves or more, which is at least one. */
    private long afterAtLeast(int moves) {
        long sketch = arrivingSketch(arriving);
        for (int made = 1; made < moves; made++) {
            long next = 0;
            for (Strand strand : strands) {
                next |= strand.image(sketch);
            }
            sketch = next;
        }
        return sketch;
    }

    int count() {
        return strands.length;
    }

    Strand get(int strand) {
        return strands[strand];
    }

    /** Whether any label has moves that go this way. */
    boolean uses(int way) {
        return (usedWays >> way & 1) != 0;
    }

    boolean hasMoves(int strand) {
        return strands[strand].choices() > 0;
    }

    /** Whether a choice for this strand is also one for another strand of the same tuple. */
    boolean sharesChoice(int strand) {
        int ways = 0;
        for (int way = 0; way < WAYS; way++) {
            ways += hasMoves(strand - strand % WAYS + way) ? 1 : 0;
        }
        return ways > 1 && strands[strand].choices() > 1;
    }
}
