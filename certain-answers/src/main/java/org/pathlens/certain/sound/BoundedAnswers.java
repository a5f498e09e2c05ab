package org.pathlens.certain.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.pathlens.automata.Budget;
import org.pathlens.graph.Answers;
import org.pathlens.graph.internal.Condensation;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Lanes;
import org.pathlens.graph.internal.Product;
import org.pathlens.graph.internal.Scope;
import org.pathlens.graph.internal.Workers;

/**
 * The certain answers of sound views, 64 sources at a time. The rewriting's answers bound them from below, and those of one
 * database from above; only the pairs in between go to the {@link SourceSolver}.
 */
final class BoundedAnswers implements Answers {
    /** A batch that looks at fewer arcs than this is done before another thread has started. */
    private static final int WORK_PER_THREAD = 100_000;

    private final Tuples tuples;
    private final Product rewriting;
    private final Supplier<SourceSolver> newSolver;
    private final Scope scope;
    private final Budget budget;

    BoundedAnswers(Tuples tuples, Product rewriting, Supplier<SourceSolver> newSolver, Scope scope) {
        this.tuples = tuples;
        this.rewriting = rewriting;
        this.newSolver = newSolver;
        this.scope = scope;
        this.budget = tuples.problem.budget();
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

    /** The answers of one product for the sources at hand. */
    private final class Bound {
        final Condensation components;
        final Lanes lanes;
        private final IntStack roots = new IntStack();

        Bound(Product product) {
            components = new Condensation(product, scope, budget);
            lanes = new Lanes(components);
        }

        void run(IntStack sources) {
            roots.truncate(0);
            for (int lane = 0; lane < sources.size(); lane++) {
                roots.push(components.root(sources.get(lane)));
            }
            lanes.run(roots, 0, roots.size());
            components.makeRoom();
        }
    }

    private final class Sweep {
        private final BiConsumer<IntStack, Lanes> action;
        private final List<SourceSolver> solvers = new ArrayList<>(List.of(newSolver.get()));
        private final Bound certain = new Bound(rewriting);
        private final Bound upper = new Bound(tuples.runs(Choices::firstMoves));
        private final IntStack sources = new IntStack();
        private final IntStack[] undecided = new IntStack[Lanes.WIDTH];
        private final IntStack[] proved = new IntStack[Lanes.WIDTH];

        Sweep(BiConsumer<IntStack, Lanes> action) {
            this.action = action;
            Arrays.setAll(undecided, lane -> new IntStack());
            Arrays.setAll(proved, lane -> new IntStack());
        }

        void run() {
            boolean listed = tuples.areAllListed();
            int end = scope.endOfSources(tuples.extension.nodeCount());
            for (int source = scope.firstSource(); source < end; source++) {
                if (!listed || upper.components.root(source) != Condensation.NONE) {
                    sources.push(source);
                }
                if (source == end - 1 || sources.size() == Lanes.WIDTH) {
                    budget.check("bounding the certain answers");
                    certain.run(sources);
                    if (listed) {
                        addFromBetweenBounds();
                    } else {
                        addBySat();
                    }
                    action.accept(sources, certain.lanes);
                    sources.truncate(0);
                }
            }
        }

        private void addFromBetweenBounds() {
            upper.run(sources);
            IntStack candidates = upper.lanes.reached();
            for (int i = 0; i < candidates.size(); i++) {
                int target = candidates.get(i);
                for (long lanes = upper.lanes.lanesOf(target) & ~certain.lanes.lanesOf(target);
                        lanes != 0;
                        lanes &= lanes - 1) {
                    undecided[Long.numberOfTrailingZeros(lanes)].push(target);
                }
            }
            long before = work();
            Deque<SourceSolver> idle = new ConcurrentLinkedDeque<>(solvers);
            AtomicInteger next = new AtomicInteger();
            Workers.run(solvers.size(), () -> {
                SourceSolver solver = idle.remove();
                for (int lane = next.getAndIncrement(); lane < sources.size(); lane = next.getAndIncrement()) {
                    if (!undecided[lane].isEmpty()) {
                        solver.certainAmong(sources.get(lane), undecided[lane], proved[lane]::push);
                    }
                }
            });
            for (int lane = 0; lane < sources.size(); lane++) {
                while (!proved[lane].isEmpty()) {
                    certain.lanes.add(proved[lane].pop(), 1L << lane);
                }
            }
            while (solvers.size()
                    < Math.min(budget.threads(), Math.min(Lanes.WIDTH, (work() - before) / WORK_PER_THREAD))) {
                solvers.add(newSolver.get());
            }
        }

        private long work() {
            return solvers.stream().mapToLong(SourceSolver::work).sum();
        }

        private void addBySat() {
            for (int lane = 0; lane < sources.size(); lane++) {
                long bit = 1L << lane;
                solvers.get(0)
                        .certainBySat(
                                sources.get(lane),
                                target -> scope.allowsTarget(target) && (certain.lanes.lanesOf(target) & bit) == 0,
                                target -> certain.lanes.add(target, bit));
            }
        }
    }
}
