package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Nfa;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Scope;

/**
 * Decides the pairs of one source at a time. The {@link Blocker} settles most, the {@link RunFormula} the rest, and each
 * database found also refutes other targets.
 */
final class SourceSolver {
    /** Solving costs as much as the formula is large, so one with this many times a region's vertices is given up. */
    private static final int MAX_OVERHEAD = 4;

    /** The arcs of earlier sources are kept while the heap has this much for each. */
    private static final int BYTES_PER_ARC = 512;

    private final Tuples tuples;
    private final Supplier<TupleCheck> check;
    private final int maxFailures;
    private Region region;
    private Blocker blocker;
    private final int[] acceptingStates;
    private @Nullable RunFormula formula;
    private long work;

    SourceSolver(Tuples tuples, Supplier<TupleCheck> check, int maxFailures) {
        this.tuples = tuples;
        this.check = check;
        this.maxFailures = maxFailures;
        this.region = new Region(tuples);
        this.blocker = new Blocker(tuples, region, maxFailures);
        Nfa query = tuples.problem.prepared().plain();
        acceptingStates = IntStream.range(0, query.stateCount())
                .filter(query::isAccepting)
                .toArray();
    }

    /** About how many arcs have been looked at so far. */
    long work() {
        return work;
    }

    /** The certain ones among some targets of a source, if all views are listed. It uses up the targets. */
    void certainAmong(int source, IntStack targets, IntConsumer certain) {
        if (region.arcs.count() > Math.max(Runtime.getRuntime().maxMemory() / BYTES_PER_ARC, 8L * region.arcCount())) {
            region = new Region(tuples);
            blocker = new Blocker(tuples, region, maxFailures);
        }
        region.moveTo(source);
        long started = blocker.work();
        long refutedAt = started;
        while (!targets.isEmpty()) {
            int target = targets.pop();
            Blocker.Outcome outcome = blocker.decide(target);
            if (outcome == Blocker.Outcome.UNKNOWN) {
                if (formula == null || formula.vertexCount() > (long) MAX_OVERHEAD * region.vertexCount()) {
                    formula = new RunFormula(tuples, check);
                }
                decide(formula, source, target, targets, certain);
            } else if (outcome == Blocker.Outcome.CERTAIN) {
                certain.accept(target);
            } else if (blocker.work() - refutedAt > region.arcCount() && !targets.isEmpty()) {
                // Following the choices through the whole region now costs no more than the searches since the last
                // time.
                refutedAt = blocker.work();
                BitSet reached = region.reachedOver(blocker::isChosen);
                targets.retain(other -> accepts(other, reached));
            }
        }
        work += region.arcCount() + blocker.work() - started;
    }

    /** The certain ones among all targets of a source that pass a test, whether or not the views are listed. */
    void certainBySat(int source, IntPredicate wanted, IntConsumer certain) {
        RunFormula own = new RunFormula(tuples, check);
        own.blocks(source, Scope.ANY);
        IntStack targets = new IntStack();
        Arrays.stream(own.acceptingObjects()).filter(wanted).forEach(targets::push);
        while (!targets.isEmpty()) {
            decide(own, source, targets.pop(), targets, certain);
        }
    }

    private static void decide(RunFormula formula, int source, int target, IntStack others, IntConsumer certain) {
        if (formula.blocks(source, target)) {
            others.retain(formula::mayAccept);
        } else {
            certain.accept(target);
        }
    }

    private boolean accepts(int target, BitSet reached) {
        for (int state : acceptingStates) {
            int vertex = region.vertex(target, state);
            if (vertex >= 0 && reached.get(vertex)) {
                return true;
            }
        }
        return false;
    }
}
