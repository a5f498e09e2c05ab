package org.pathlens.certain.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.pathlens.automata.Budget;
import org.pathlens.certain.sound.Tally.Count;
import org.pathlens.graph.Answers;
import org.pathlens.graph.internal.Condensation;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Lanes;
import org.pathlens.graph.internal.Product;
import org.pathlens.graph.internal.Scope;
import org.pathlens.graph.internal.Workers;

/**
 * The certain answers of listed views, in batches of 64 sources. The rewriting's answers bound them from below, and
 * those of one database from above, each at the cost of an evaluation; only the pairs in between go to a
 * {@link BatchSolver}. The calling thread condenses both products for a <em>window</em> of batches, threads share the
 * batches, and the calling thread hands their answers over in order. The method is ours.
 */
final class BoundedAnswers implements Answers {
    private static final String STEP = "bounding the certain answers";
    /** Fewer steps than this do not repay another thread, which has to start and to fill tables of its own. */
    private static final int STEPS_PER_THREAD = 200_000;
    /** A window is meant to give each thread this many steps. */
    private static final int STEPS_PER_WINDOW = 2_000_000;
    /** Threads take no more batches while this many targets wait to be handed over. */
    private static final int MAX_WAITING = 1 << 20;

    private final TupleChoices tuples;
    private final Product rewriting;
    private final Supplier<BatchSolver> solvers;
    private final Supplier<Optional<BatchSolver>> inverseSolvers;
    private final Scope scope;
    private final Tally tally;
    private final Budget budget;

    BoundedAnswers(
            TupleChoices tuples,
            Product rewriting,
            Supplier<BatchSolver> solvers,
            Supplier<Optional<BatchSolver>> inverseSolvers,
            Scope scope,
            Tally tally) {
        this.tuples = tuples;
        this.rewriting = rewriting;
        this.solvers = solvers;
        this.inverseSolvers = inverseSolvers;
        this.scope = scope;
        this.tally = tally;
        this.budget = tuples.budget();
    }

    @Override
    public long count() {
        AtomicLong count = new AtomicLong();
        new Sweep((sources, lanes) -> count.addAndGet(lanes.count())).run();
        return count.get();
    }

    @Override
    public void forEach(BiConsumer<String, String> action) {
        new Sweep((sources, lanes) -> lanes.forEach(sources, tuples.extension.nodes(), action, budget)).run();
    }

    /** Up to 64 sources with their roots in both products, and later their answers. */
    private static final class Batch {
        final IntStack sources = new IntStack();
        final IntStack lowerRoots = new IntStack();
        final IntStack upperRoots = new IntStack();
        int[] targets = {};
        long[] lanes = {};
        IntStack openTargets = new IntStack();
        long solverSteps;

        void keep(Lanes answers) {
            targets = answers.reached().toArray();
            lanes = new long[targets.length];
            for (int i = 0; i < targets.length; i++) {
                lanes[i] = answers.lanesOf(targets[i]);
            }
        }

        void restore(Lanes answers) {
            answers.clear();
            for (int i = 0; i < targets.length; i++) {
                answers.add(targets[i], lanes[i]);
            }
            targets = new int[0];
            lanes = new long[0];
        }
    }

    private final class Sweep {
        private final BiConsumer<IntStack, Lanes> action;
        private final Condensation lower = new Condensation(rewriting, scope, budget);
        private final UpperBound upper = new UpperBound(tuples, scope);
        private final SharedTargets shared = new SharedTargets(tuples, inverseSolvers);
        private final List<Worker> workers = new ArrayList<>(List.of(new Worker()));
        private final int endOfSources = scope.endOfSources(tuples.extension.nodeCount());
        private int nextSource = scope.firstSource();
        private long stepsPerBatch;

        Sweep(BiConsumer<IntStack, Lanes> action) {
            this.action = action;
        }

        void run() {
            long size = 1;
            for (List<Batch> window = window(size); !window.isEmpty(); window = window(size)) {
                long before = tally.get(Count.STEPS);
                for (int done = 0; done < window.size(); ) {
                    done += decideSome(window.subList(done, window.size()));
                }
                stepsPerBatch = 1 + (tally.get(Count.STEPS) - before) / window.size();
                if (nextSource < endOfSources) {
                    adaptTo(window);
                }
                lower.makeRoom();
                upper.components().makeRoom();
                size = budget.threads() == 1
                        ? 1
                        : Math.min(4 * size, budget.threads() * (1 + STEPS_PER_WINDOW / stepsPerBatch));
            }
        }

        private void adaptTo(List<Batch> decided) {
            decided.forEach(batch -> shared.charge(batch.openTargets, batch.solverSteps));
            Batch last = decided.get(decided.size() - 1);
            if (upper.tighten(last.sources, last.openTargets.size())) {
                workers.forEach(worker -> worker.possible = new Lanes(upper.components()));
            }
        }

        /** The next batches, of those sources that have an answer in the database. */
        private List<Batch> window(long size) {
            List<Batch> window = new ArrayList<>();
            do {
                budget.check(STEP);
                Batch batch = new Batch();
                for (; nextSource < endOfSources && batch.sources.size() < Lanes.WIDTH; nextSource++) {
                    int root = upper.components().root(nextSource);
                    if (root != Condensation.NONE) {
                        batch.sources.push(nextSource);
                        batch.upperRoots.push(root);
                        batch.lowerRoots.push(lower.root(nextSource));
                    }
                }
                if (batch.sources.isEmpty()) {
                    break;
                }
                window.add(batch);
            } while (window.size() < size
                    && !lower.isFull()
                    && !upper.components().isFull());
            return window;
        }

        /** Decides the first few batches and hands their answers over. Returns how many they were. */
        private int decideSome(List<Batch> batches) {
            int threads = (int) Math.min(
                    Math.min(budget.threads(), batches.size()), 1 + stepsPerBatch * batches.size() / STEPS_PER_THREAD);
            Worker own = workers.get(0);
            if (threads == 1) {
                own.decide(batches.get(0), budget.threads());
                action.accept(batches.get(0).sources, own.certain);
                return 1;
            }
            int decided = decideInParallel(batches, threads);
            for (Batch batch : batches.subList(0, decided)) {
                batch.restore(own.certain);
                action.accept(batch.sources, own.certain);
            }
            return decided;
        }

        private int decideInParallel(List<Batch> batches, int threads) {
            while (workers.size() < threads) {
                workers.add(new Worker());
            }
            AtomicInteger nextWorker = new AtomicInteger();
            AtomicInteger next = new AtomicInteger();
            AtomicLong waiting = new AtomicLong();
            Workers.run(threads, () -> {
                Worker worker = workers.get(nextWorker.getAndIncrement());
                while (waiting.get() < MAX_WAITING) {
                    int taken = next.getAndIncrement();
                    if (taken >= batches.size()) {
                        return;
                    }
                    Batch batch = batches.get(taken);
                    worker.decide(batch, budget.threads() / threads);
                    batch.keep(worker.certain);
                    waiting.addAndGet(batch.targets.length);
                }
            });
            return Math.min(next.get(), batches.size());
        }

        /** What one thread works with. */
        private final class Worker {
            final BatchSolver solver = solvers.get();
            final Lanes certain = new Lanes(lower);
            Lanes possible = new Lanes(upper.components());

            /** Leaves the batch's answers in {@link #certain}. */
            void decide(Batch batch, int threads) {
                budget.check(STEP);
                certain.run(batch.lowerRoots, 0, batch.sources.size());
                possible.run(batch.upperRoots, 0, batch.sources.size());
                tally.add(Count.PROVED_BY_REWRITING, certain.count());
                tally.add(Count.STEPS, certain.steps() + possible.steps());
                OpenPairs pairs = OpenPairs.between(batch.sources, certain, possible);
                batch.openTargets = pairs.targets;
                tally.add(Count.SETTLED_FROM_TARGET, shared.settle(pairs));
                batch.solverSteps = solver.decide(pairs, threads);
                for (int i = 0; i < pairs.certain.length; i++) {
                    certain.add(pairs.targets.get(i), pairs.certain[i]);
                }
            }
        }
    }
}
