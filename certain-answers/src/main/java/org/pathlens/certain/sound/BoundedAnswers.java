package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.List;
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

/**
 * The certain answers of sound views, 64 sources at a time. The rewriting's answers bound them from below and those of one
 * database from above; only the pairs in between go to the {@link SourceSolver}.
 */
final class BoundedAnswers implements Answers {
    private final Tuples tuples;
    private final Product rewriting;
    private final Supplier<SourceSolver> solvers;
    private final Scope scope;
    private final Budget budget;

    BoundedAnswers(Tuples tuples, Product rewriting, Supplier<SourceSolver> solvers, Scope scope) {
        this.tuples = tuples;
        this.rewriting = rewriting;
        this.solvers = solvers;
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

    private final class Sweep {
        private final BiConsumer<IntStack, Lanes> action;
        private final boolean listed = tuples.areAllListed();
        private final SourceSolver solver = solvers.get();
        private final Condensation lower = new Condensation(rewriting, scope, budget);
        private final Condensation upper = new Condensation(new FirstChoices(tuples), scope, budget);
        private final Lanes certain = new Lanes(lower);
        private final Lanes candidates = new Lanes(upper);
        private final IntStack sources = new IntStack();
        private final IntStack lowerRoots = new IntStack();
        private final IntStack upperRoots = new IntStack();
        private final IntStack[] undecided = new IntStack[Lanes.WIDTH];

        Sweep(BiConsumer<IntStack, Lanes> action) {
            this.action = action;
            Arrays.setAll(undecided, lane -> new IntStack());
        }

        void run() {
            int end = scope.endOfSources(tuples.extension.nodeCount());
            for (int source = scope.firstSource(); source < end; source++) {
                int upperRoot = listed ? upper.root(source) : Condensation.NONE;
                if (upperRoot != Condensation.NONE || !listed) {
                    sources.push(source);
                    upperRoots.push(upperRoot);
                    lowerRoots.push(lower.root(source));
                }
                if (source == end - 1 || sources.size() == Lanes.WIDTH) {
                    decideBatch();
                    action.accept(sources, certain);
                    List.of(sources, lowerRoots, upperRoots).forEach(stack -> stack.truncate(0));
                    lower.makeRoom();
                    upper.makeRoom();
                }
            }
        }

        private void decideBatch() {
            budget.check("bounding the certain answers");
            certain.run(lowerRoots, 0, sources.size());
            candidates.run(upperRoots, 0, sources.size());
            for (int i = 0; i < candidates.reached().size(); i++) {
                int target = candidates.reached().get(i);
                for (long lanes = candidates.lanesOf(target) & ~certain.lanesOf(target);
                        lanes != 0;
                        lanes &= lanes - 1) {
                    undecided[Long.numberOfTrailingZeros(lanes)].push(target);
                }
            }
            for (int lane = 0; lane < sources.size(); lane++) {
                long bit = 1L << lane;
                if (!listed) {
                    solver.certainBySat(
                            sources.get(lane),
                            target -> scope.allowsTarget(target) && (certain.lanesOf(target) & bit) == 0,
                            target -> certain.add(target, bit));
                } else if (!undecided[lane].isEmpty()) {
                    solver.certainAmong(sources.get(lane), undecided[lane], target -> certain.add(target, bit));
                }
            }
        }
    }
}
