package org.pathlens.certain.sound;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.internal.IntStack;

/**
 * Looks for choices that keep the runs of a {@link Region} from accepting at one target. It works backwards from there,
 * so that it sees only the tuples that bear on the pair, and in all lanes at once, each with choices of its own.
 *
 * <p>A vertex is <em>fatal</em> if the choices that are left all lead from it to acceptance. A sure vertex must not
 * become fatal, which rules choices out. Where that settles nothing, it guesses, by ruling out the choices that lead to
 * a fatal vertex. Given a single lane it takes a failed guess back; it learns nothing, and so gives up after a few. A
 * call without failed guesses passes each arc of the region at most once for each lane, at a cost linear in the choices
 * and exits of its tuple. The method is ours.
 */
final class Blocker {
    /** A guess that an exit is kept from its fatal arcs, and how far the search had come before it. */
    private record Guess(int exit, int examined, int touched, int cellChanges, int fatalChanges) {}

    private final Region region;
    private final RunGraph arcs;
    private final Pace pace;
    private final int maxFailures;
    private final int[] acceptingStates;

    /** For a tuple's choice, the lanes in which it is ruled out; for an exit's, those in which it leads to a fatal vertex. */
    private final TrailedMasks cells = new TrailedMasks();
    /** For each vertex, the lanes in which it is fatal. */
    private final TrailedMasks fatal = new TrailedMasks();

    /** For a tuple's first cell, the lanes whose proof ended with a case split on that tuple. */
    private final TrailedMasks pivots = new TrailedMasks();

    private int pivotChoices;

    private final IntStack touched = new IntStack();
    private final Deque<Guess> guesses = new ArrayDeque<>();
    private int propagated;
    /** The lanes that have not failed. */
    private long active;

    private long guessed;
    private long certain;
    private long work;

    Blocker(TupleChoices tuples, Region region, int maxFailures) {
        this.region = region;
        this.arcs = region.arcs;
        this.pace = Pace.of("choosing paths for the tuples", tuples.budget());
        this.maxFailures = maxFailures;
        Nfa query = tuples.query();
        acceptingStates = IntStream.range(0, query.stateCount())
                .filter(query::isAccepting)
                .toArray();
    }

    /** Returns the lanes in which the target is blocked. Of the others, those that are not {@link #certain} stay open. */
    long block(int target, long lanes) {
        start(target, lanes);
        boolean backtracks = Long.bitCount(lanes) == 1;
        int examined = 0;
        int failures = 0;
        while (true) {
            propagate();
            if (active != 0 && examined < touched.size()) {
                int exit = touched.get(examined++);
                long open = active & ~fatal.get(arcs.exitVertex.get(exit)) & withChoice(exit, true);
                if (open != 0) {
                    if (backtracks) {
                        guesses.push(new Guess(exit, examined, touched.size(), cells.changes(), fatal.changes()));
                    }
                    guessed |= open;
                    ruleOut(exit, open, true);
                }
            } else if (active == 0 && !guesses.isEmpty() && failures++ < maxFailures) {
                Guess wrong = guesses.pop();
                undo(wrong.touched(), wrong.cellChanges(), wrong.fatalChanges());
                examined = wrong.examined();
                active = lanes;
                guessed = guesses.isEmpty() ? 0 : lanes;
                ruleOut(wrong.exit(), lanes, false);
            } else {
                return active;
            }
        }
    }

    /** The lanes in which the last target cannot be blocked. */
    long certain() {
        return certain;
    }

    /** The number of arcs looked at so far. */
    long work() {
        return work;
    }

    /** The lanes in which a run can accept at an object, given the lanes in which each vertex is reached. */
    long accepting(int object, long[] reached) {
        long lanes = 0;
        for (int state : acceptingStates) {
            int vertex = arcs.find(object, state);
            lanes |= vertex < 0 ? 0 : reached[vertex];
        }
        return lanes;
    }

    /** The lanes in which an arc is there if its tuple has the last choice that is left. Those choices block the last target. */
    long chosen(int arc) {
        int exit = arcs.exit.get(arc);
        if (exit == RunGraph.FORCED) {
            return -1L;
        }
        long chosen = 0;
        long undecided = -1L;
        for (int choice = arcs.exitChoiceCount.get(exit) - 1; choice >= 0; choice--) {
            long left = ~cells.get(arcs.tupleCells.get(exit) + choice);
            chosen |= (arcs.choices[arc] >> choice & 1) == 0 ? 0 : undecided & left;
            undecided &= ~left;
        }
        return chosen;
    }

    /** The most choices of any <em>pivot</em>: the tuple at which a lane's proof for the last target ended. */
    int pivotChoices() {
        return pivotChoices;
    }

    /** The lanes in which an arc is sure to be there once their pivot has a choice. One with fewer choices has its last. */
    long givenPivot(int arc, int choice) {
        int exit = arcs.exit.get(arc);
        if (exit == RunGraph.FORCED) {
            return -1L;
        }
        int own = Math.min(choice, arcs.exitChoiceCount.get(exit) - 1);
        return (arcs.choices[arc] >> own & 1) == 0 ? 0 : pivots.get(arcs.tupleCells.get(exit));
    }

    private void start(int target, long lanes) {
        pivots.undo(0);
        pivots.makeRoom(arcs.cellCount());
        pivotChoices = 0;
        undo(0, 0, 0);
        cells.makeRoom(arcs.cellCount());
        fatal.makeRoom(arcs.vertexCount());
        guesses.clear();
        active = lanes;
        guessed = 0;
        certain = 0;
        for (int state : acceptingStates) {
            int vertex = arcs.find(target, state);
            if (vertex >= 0) {
                makeFatal(vertex, region.reached(vertex) & active);
            }
        }
    }

    private void propagate() {
        for (; propagated < fatal.changes() && active != 0; propagated++) {
            long added = fatal.added(propagated);
            for (int arc = region.lastArcInto(fatal.index(propagated));
                    arc >= 0 && (added & active) != 0;
                    arc = region.previousArcInto(arc)) {
                work++;
                pace.spend(1);
                int tail = arcs.tail.get(arc);
                long lanes = added & active & region.reached(tail) & ~fatal.get(tail);
                if (lanes != 0) {
                    leadsToFatal(arc, tail, lanes);
                }
            }
        }
    }

    private void leadsToFatal(int arc, int tail, long lanes) {
        int exit = arcs.exit.get(arc);
        if (exit == RunGraph.FORCED) {
            makeFatal(tail, lanes);
            return;
        }
        for (long rest = arcs.choices[arc]; rest != 0; rest &= rest - 1) {
            cells.add(arcs.exitCells.get(exit) + Long.numberOfTrailingZeros(rest), lanes);
        }
        long safe = lanes & withChoice(exit, false);
        makeFatalBy(exit, lanes & ~safe);
        if ((safe & region.sure(tail)) != 0) {
            ruleOut(exit, safe & region.sure(tail), true);
        }
        if ((safe & ~region.sure(tail)) != 0) {
            touched.push(exit);
        }
    }

    /** The lanes in which a choice is left that leads from an exit to a fatal vertex, or one that does not. */
    private long withChoice(int exit, boolean fatalOne) {
        int own = arcs.exitCells.get(exit);
        int shared = arcs.tupleCells.get(exit);
        long lanes = 0;
        for (int choice = arcs.exitChoiceCount.get(exit) - 1; choice >= 0; choice--) {
            lanes |= ~cells.get(shared + choice) & (fatalOne ? cells.get(own + choice) : ~cells.get(own + choice));
        }
        return lanes;
    }

    /** Rules out the choices that lead from an exit to a fatal vertex, or the others. Each lane must keep one. */
    private void ruleOut(int exit, long lanes, boolean fatalOnes) {
        int own = arcs.exitCells.get(exit);
        int shared = arcs.tupleCells.get(exit);
        for (int choice = arcs.exitChoiceCount.get(exit) - 1; choice >= 0; choice--) {
            cells.add(shared + choice, lanes & (fatalOnes ? cells.get(own + choice) : ~cells.get(own + choice)));
        }
        int other = exit;
        do {
            makeFatalBy(other, lanes & ~withChoice(other, false));
            other = arcs.nextExit.get(other);
        } while (other != exit);
    }

    private void makeFatalBy(int exit, long lanes) {
        long before = certain;
        makeFatal(arcs.exitVertex.get(exit), lanes);
        if (certain != before) {
            pivots.add(arcs.tupleCells.get(exit), certain & ~before);
            pivotChoices = Math.max(pivotChoices, arcs.exitChoiceCount.get(exit));
        }
    }

    private void makeFatal(int vertex, long lanes) {
        long failed = lanes & active & region.sure(vertex);
        certain |= failed & ~guessed;
        active &= ~failed;
        fatal.add(vertex, lanes & active);
    }

    private void undo(int touchedSize, int cellChanges, int fatalChanges) {
        touched.truncate(touchedSize);
        cells.undo(cellChanges);
        fatal.undo(fatalChanges);
        propagated = fatalChanges;
    }
}
