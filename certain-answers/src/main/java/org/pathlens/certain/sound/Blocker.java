package org.pathlens.certain.sound;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.graph.internal.IntStack;

/**
 * Looks for choices that keep the runs of a {@link Region} from accepting at one target, working backwards from it, so that
 * it sees only the tuples that bear on the pair.
 *
 * <p>A vertex is <em>fatal</em> if the choices that are left all lead from it to acceptance. A sure vertex must not become
 * fatal, which rules choices out. Where that settles nothing, it rules out the choices that would let a fatal vertex be
 * reached, and takes that back if it fails. It learns nothing, and so gives up after a few failures.
 */
final class Blocker {
    enum Outcome {
        BLOCKED,
        CERTAIN,
        UNKNOWN
    }

    /** A guess that an exit is kept from its fatal arcs, and the sizes of the trails before it. */
    private record Guess(int cursor, int touched, int narrowed, int fatal, int exit, long choices) {}

    private final Region region;
    private final Arcs arcs;
    private final Budget budget;
    private final int maxFailures;
    private final int[] acceptingStates;

    /** For each tuple, the choices that are ruled out. */
    private final long[] ruledOut;
    /** For each exit, the choices under which it leads to a fatal vertex. */
    private long[] fatalUnder = {};

    private boolean[] isFatal = {};
    private final IntStack fatal = new IntStack();
    private int propagated;
    private final Trail touched = new Trail();
    private final Trail narrowed = new Trail();
    private final Deque<Guess> guesses = new ArrayDeque<>();
    private long work;

    Blocker(Tuples tuples, Region region, int maxFailures) {
        this.region = region;
        this.arcs = region.arcs;
        this.budget = tuples.problem.budget();
        this.maxFailures = maxFailures;
        Nfa query = tuples.problem.prepared().plain();
        acceptingStates = IntStream.range(0, query.stateCount())
                .filter(query::isAccepting)
                .toArray();
        ruledOut = new long[tuples.extension.edgeCount()];
    }

    Outcome decide(int target) {
        undo(0, 0, 0);
        guesses.clear();
        if (fatalUnder.length < arcs.exitVertex.size() || isFatal.length < arcs.vertexCount()) {
            fatalUnder = new long[Math.max(fatalUnder.length, 2 * arcs.exitVertex.size())];
            isFatal = new boolean[Math.max(isFatal.length, 2 * arcs.vertexCount())];
        }
        for (int state : acceptingStates) {
            int vertex = region.vertex(target, state);
            if (vertex >= 0) {
                if (region.isSure(vertex)) {
                    return Outcome.CERTAIN;
                }
                makeFatal(vertex);
            }
        }
        int cursor = 0;
        int failures = 0;
        while (true) {
            if (!propagate()) {
                if (guesses.isEmpty() || ++failures > maxFailures) {
                    return guesses.isEmpty() ? Outcome.CERTAIN : Outcome.UNKNOWN;
                }
                Guess wrong = guesses.pop();
                undo(wrong.touched(), wrong.narrowed(), wrong.fatal());
                cursor = wrong.cursor();
                ruleOut(wrong.exit(), left(wrong.exit()) & ~wrong.choices());
                continue;
            }
            while (cursor < touched.size() && !isOpen(touched.index(cursor))) {
                cursor++;
            }
            if (cursor == touched.size()) {
                return Outcome.BLOCKED;
            }
            int exit = touched.index(cursor);
            long choices = fatalUnder[exit] & left(exit);
            guesses.push(new Guess(cursor, touched.size(), narrowed.size(), fatal.size(), exit, choices));
            ruleOut(exit, choices);
        }
    }

    /** Whether the last choice that is left for an arc's tuple has the arc. After blocking, those choices block too. */
    boolean isChosen(int arc) {
        return (arcs.mask[arc] & Long.highestOneBit(left(arcs.exit.get(arc)))) != 0;
    }

    /** The choices that are left for an exit's tuple. */
    private long left(int exit) {
        return arcs.exitChoices[exit] & ~ruledOut[arcs.exitTuple.get(exit)];
    }

    /** The number of arcs looked at so far. */
    long work() {
        return work;
    }

    private boolean isOpen(int exit) {
        return !isFatal[arcs.exitVertex.get(exit)] && (fatalUnder[exit] & left(exit)) != 0;
    }

    private boolean propagate() {
        while (propagated < fatal.size()) {
            int vertex = fatal.get(propagated++);
            for (int arc = region.lastArcInto(vertex); arc >= 0; arc = region.previousArcInto(arc)) {
                if ((++work & 0xFFFF) == 0) {
                    budget.check("choosing paths for the tuples");
                }
                int exit = arcs.exit.get(arc);
                int tail = arcs.exitVertex.get(exit);
                long left = left(exit);
                if (isFatal[tail] || (arcs.mask[arc] & left & ~fatalUnder[exit]) == 0) {
                    continue;
                }
                touched.or(fatalUnder, exit, arcs.mask[arc]);
                if ((left & ~fatalUnder[exit]) == 0) {
                    if (region.isSure(tail)) {
                        return false;
                    }
                    makeFatal(tail);
                } else if (region.isSure(tail)) {
                    ruleOut(exit, fatalUnder[exit]);
                }
            }
        }
        return true;
    }

    /** Rules out some of the choices that are left, but not all. Those that are fatal for a sure vertex are gone already. */
    private void ruleOut(int exit, long choices) {
        int tuple = arcs.exitTuple.get(exit);
        narrowed.or(ruledOut, tuple, choices);
        long left = left(exit);
        for (int other = arcs.lastExitOf(tuple); other >= 0; other = arcs.previousExitOf.get(other)) {
            if ((left & ~fatalUnder[other]) == 0) {
                makeFatal(arcs.exitVertex.get(other));
            }
        }
    }

    private void makeFatal(int vertex) {
        if (!isFatal[vertex]) {
            isFatal[vertex] = true;
            fatal.push(vertex);
        }
    }

    private void undo(int touchedSize, int narrowedSize, int fatalSize) {
        touched.undo(fatalUnder, touchedSize);
        narrowed.undo(ruledOut, narrowedSize);
        while (fatal.size() > fatalSize) {
            isFatal[fatal.pop()] = false;
        }
        propagated = fatalSize;
    }

    /** The changes made to an array of masks. */
    private static final class Trail {
        private final IntStack indices = new IntStack();
        private long[] before = new long[16];

        int size() {
            return indices.size();
        }

        int index(int change) {
            return indices.get(change);
        }

        void or(long[] masks, int index, long bits) {
            before = size() < before.length ? before : Arrays.copyOf(before, 2 * size());
            before[size()] = masks[index];
            indices.push(index);
            masks[index] |= bits;
        }

        void undo(long[] masks, int size) {
            while (size() > size) {
                int index = indices.pop();
                masks[index] = before[size()];
            }
        }
    }
}
