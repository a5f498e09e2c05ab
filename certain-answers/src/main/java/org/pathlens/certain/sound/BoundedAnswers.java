package org.pathlens.certain.sound;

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
 * The certain answers of sound views, 64 sources at a time. The rewriting's answers bound them from below, and those of one
 * database from above; only the pairs in between go to the {@link BatchSolver}.
 */
final class BoundedAnswers implements Answers {
    private final TupleChoices tuples;
    private final Product rewriting;
    private final Supplier<TupleCheck> check;
    private final int maxFailures;
    private final Scope scope;
    private final Budget budget;

    BoundedAnswers(TupleChoices tuples, Product rewriting, Supplier<TupleCheck> check, int maxFailures, Scope scope) {
        this.tuples = tuples;
        this.rewriting = rewriting;
        this.check = check;
        this.maxFailures = maxFailures;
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
        private final BatchSolver solver = new BatchSolver(tuples, check, maxFailures);
        private final Bound certain = new Bound(rewriting);
        private final Bound upper = new Bound(tuples.runs(PathChoices::firstMoves));
        private final IntStack sources = new IntStack();
        private final IntStack undecided = new IntStack();

        Sweep(BiConsumer<IntStack, Lanes> action) {
            this.action = action;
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
            undecided.truncate(0);
            for (int i = 0; i < candidates.size(); i++) {
                if (between(candidates.get(i)) != 0) {
                    undecided.push(candidates.get(i));
                }
            }
            long[] proved = solver.certainAmong(sources, undecided, this::between);
            for (int i = 0; i < proved.length; i++) {
                certain.lanes.add(undecided.get(i), proved[i]);
            }
        }

        private long between(int target) {
            return upper.lanes.lanesOf(target) & ~certain.lanes.lanesOf(target);
        }

        private void addBySat() {
            for (int lane = 0; lane < sources.size(); lane++) {
                long bit = 1L << lane;
                new RunFormula(tuples, check)
                        .forEachCertain(
                                sources.get(lane),
                                target -> scope.allowsTarget(target) && (certain.lanes.lanesOf(target) & bit) == 0,
                                target -> certain.lanes.add(target, bit));
            }
        }
    }
}
