package org.pathlens.certain.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pathlens.automata.Budget;
import org.pathlens.automata.internal.LazyDfa;
import org.pathlens.certain.sound.Tally.Count;
import org.pathlens.graph.Answers;
import org.pathlens.graph.internal.Lanes;
import org.pathlens.graph.internal.Scope;
import org.pathlens.graph.internal.Workers;

/**
 * The certain answers of listed views. The rewriting's answers bound them from below, and those of one database from
 * above, at the cost of an evaluation; only the pairs in between go to a {@link BatchSolver}. The calling thread finds
 * the bounds of a <em>window</em> of {@link Batches}, threads share the {@link Pool}s of their open pairs, and the
 * calling thread hands the answers over in order. The method is ours.
 */
final class BoundedAnswers implements Answers {
    /** Fewer steps than this do not repay another thread, which has to start and to fill tables of its own. */
    private static final int STEPS_PER_THREAD = 100_000;

    /** A window is meant to give each thread this many steps. */
    private static final int STEPS_PER_WINDOW = 2_000_000;

    /** A window ends when its batches have this size for each thread. */
    private static final int MAX_WAITING = 1 << 18;

    private final TupleChoices tuples;
    private final LazyDfa rewriting;
    private final Supplier<BatchSolver> solvers;
    private final Supplier<Optional<BatchSolver>> inverseSolvers;
    private final Scope scope;
    private final Tally tally;
    private final Budget budget;

    BoundedAnswers(
            TupleChoices tuples,
            LazyDfa rewriting,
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
        new Sweep(batch -> count.addAndGet(batch.count())).run(new Batches(tuples, rewriting, scope, tally));
        return count.get();
    }

    @Override
    public void forEach(BiConsumer<String, String> action) {
        Batches batches = new Batches(tuples, rewriting, scope, tally);
        new Sweep(batch -> {
                    Lanes answers = batches.spareLanes();
                    batch.copyTo(answers);
                    answers.forEach(batch.pairs.sources, tuples.extension.nodes(), action, budget);
                })
                .run(batches);
    }

    private final class Sweep {
        private final Consumer<Batch> action;
        private final SharedTargets shared = new SharedTargets(tuples, inverseSolvers);
        private final List<BatchSolver> solverOfThread = new ArrayList<>();
        private final List<Batch> window = new ArrayList<>();
        private final List<Pool> pools = new ArrayList<>();
        private long waiting;
        private long maxPools = 1;
        private long stepsPerPool;

        Sweep(Consumer<Batch> action) {
            this.action = action;
        }

        void run(Batches batches) {
            for (Optional<Batch> next = batches.next(); next.isPresent(); next = batches.next()) {
                add(next.get());
                if (pools.isEmpty() || waiting > (long) MAX_WAITING * budget.threads()) {
                    finishWindow();
                }
            }
            finishWindow();
        }

        private void add(Batch batch) {
            OpenPairs pairs = batch.pairs;
            if (!pairs.targets.isEmpty()
                    && (pools.isEmpty() || !pools.get(pools.size() - 1).offer(pairs))) {
                if (pools.size() >= maxPools) {
                    finishWindow();
                }
                Pool pool = new Pool();
                pool.offer(pairs);
                pools.add(pool);
            }
            window.add(batch);
            waiting += batch.size();
        }

        private void finishWindow() {
            if (!pools.isEmpty()) {
                decidePools();
                stepsPerPool = 1 + pools.stream().mapToLong(pool -> pool.steps).sum() / pools.size();
                if (budget.threads() > 1) {
                    maxPools = Math.min(4 * maxPools, budget.threads() * (1 + STEPS_PER_WINDOW / stepsPerPool));
                }
                pools.forEach(pool -> shared.charge(pool.targets, pool.steps));
                pools.clear();
            }
            window.forEach(action);
            window.clear();
            waiting = 0;
        }

        private void decidePools() {
            int threads = (int) Math.min(
                    Math.min(budget.threads(), pools.size()), 1 + stepsPerPool * pools.size() / STEPS_PER_THREAD);
            while (solverOfThread.size() < threads) {
                solverOfThread.add(solvers.get());
            }
            AtomicInteger nextSolver = new AtomicInteger();
            AtomicInteger next = new AtomicInteger();
            Workers.run(threads, () -> {
                BatchSolver solver = solverOfThread.get(nextSolver.getAndIncrement());
                for (int taken = next.getAndIncrement(); taken < pools.size(); taken = next.getAndIncrement()) {
                    pools.get(taken).decide(pairs -> {
                        tally.add(Count.SETTLED_FROM_TARGET, shared.settle(pairs));
                        return solver.decide(pairs, budget.threads() / threads);
                    });
                }
            });
        }
    }
}
