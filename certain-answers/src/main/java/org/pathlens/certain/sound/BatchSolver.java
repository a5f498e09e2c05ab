package org.pathlens.certain.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Workers;

/**
 * Decides pairs of up to 64 sources at a time, if all views are listed. The {@link Blocker} settles most, the {@link RunFormula}
 * the rest, and each database found also refutes other pairs. Where that is much work, threads share the targets.
 */
final class BatchSolver {
    /** Solving costs as much as the formula is large, so one with this many times a region's vertices is given up. */
    private static final int MAX_OVERHEAD = 4;
    /** The arcs of earlier sources are kept while the heap has this much for each. */
    private static final int BYTES_PER_ARC = 1024;
    /** A batch that looks at fewer arcs than this is done before another thread has started. */
    private static final int WORK_PER_THREAD = 100_000;

    private final TupleChoices tuples;
    private final Supplier<TupleCheck> check;
    private final int maxFailures;
    private final List<Share> shares = new ArrayList<>();
    private Region region;
    private long lastWork;

    BatchSolver(TupleChoices tuples, Supplier<TupleCheck> check, int maxFailures) {
        this.tuples = tuples;
        this.check = check;
        this.maxFailures = maxFailures;
        this.region = new Region(tuples);
    }

    /**
     * Finds the certain ones among some pairs. Lane i belongs to the i-th source.
     *
     * @param candidates for each of the targets, the lanes to decide
     * @return for each position in the targets, the lanes in which the pair is certain
     */
    long[] certainAmong(IntStack sources, IntStack targets, IntToLongFunction candidates) {
        Batch batch = new Batch(sources, targets);
        long lanes = 0;
        for (int i = 0; i < targets.size(); i++) {
            batch.open[i] = candidates.applyAsLong(targets.get(i));
            lanes |= batch.open[i];
        }
        if (region.arcs.count() > Math.max(Runtime.getRuntime().maxMemory() / BYTES_PER_ARC, 8L * region.arcCount())) {
            region = new Region(tuples);
            shares.clear();
        }
        region.moveTo(sources, lanes);
        int threads = (int) Math.min(tuples.problem.budget().threads(), 1 + lastWork / WORK_PER_THREAD);
        while (shares.size() < threads) {
            shares.add(new Share());
        }
        long before = work();
        AtomicInteger next = new AtomicInteger();
        Workers.run(threads, () -> {
            int share = next.getAndIncrement();
            shares.get(share).decide(batch, share, threads);
        });
        lastWork = work() - before;
        return batch.certain;
    }

    private long work() {
        long work = 0;
        for (Share share : shares) {
            work += share.blocker.work();
        }
        return work;
    }

    /** For each position in the targets, the lanes that are still open and those that are certain. */
    private static final class Batch {
        final IntStack sources;
        final IntStack targets;
        final long[] open;
        final long[] certain;

        Batch(IntStack sources, IntStack targets) {
            this.sources = sources;
            this.targets = targets;
            open = new long[targets.size()];
            certain = new long[targets.size()];
        }
    }

    /** What one thread works with. It takes every so many of the targets. */
    private final class Share {
        private final Blocker blocker = new Blocker(tuples, region, maxFailures);
        private @Nullable RunFormula formula;
        private long refutedAt;

        void decide(Batch batch, int first, int stride) {
            refutedAt = blocker.work();
            for (int i = first; i < batch.open.length; i += stride) {
                long together = batch.open[i];
                long open = Long.bitCount(together) > 1 ? block(batch, i, stride, together) : together;
                for (; open != 0; open &= open - 1) {
                    if (block(batch, i, stride, Long.lowestOneBit(open)) != 0) {
                        solve(batch, i, stride, Long.numberOfTrailingZeros(open));
                    }
                }
            }
        }

        /** Returns the lanes that stay open. */
        private long block(Batch batch, int position, int stride, long lanes) {
            long blocked = blocker.block(batch.targets.get(position), lanes);
            batch.certain[position] |= blocker.certain();
            int later = batch.open.length - position - stride;
            // Following the choices through the whole region must cost no more than the searches since the last time.
            if (blocked != 0
                    && later > 0
                    && blocker.work() - refutedAt > (long) region.arcCount() + later + region.arcs.vertexCount() / 16) {
                refutedAt = blocker.work();
                long[] reached = region.reachedOver(blocked, blocker::chosen);
                for (int i = position + stride; i < batch.open.length; i += stride) {
                    batch.open[i] &= ~blocked | blocker.accepting(batch.targets.get(i), reached);
                }
            }
            return lanes & ~blocked & ~blocker.certain();
        }

        private void solve(Batch batch, int position, int stride, int lane) {
            if (formula == null || formula.vertexCount() > (long) MAX_OVERHEAD * region.vertexCount()) {
                formula = new RunFormula(tuples, check);
            }
            if (!formula.blocks(batch.sources.get(lane), batch.targets.get(position))) {
                batch.certain[position] |= 1L << lane;
                return;
            }
            for (int i = position + stride; i < batch.open.length; i += stride) {
                if ((batch.open[i] >> lane & 1) != 0 && !formula.mayAccept(batch.targets.get(i))) {
                    batch.open[i] &= ~(1L << lane);
                }
            }
        }
    }
}
