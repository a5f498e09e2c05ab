package org.pathlens.certain.segment;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.Answers;
import org.pathlens.graph.internal.Scope;

/**
 * Answers given source by source.
 *
 * @param targets the targets of a source that the scope allows
 */
record AnswersBySource(List<String> objects, Scope scope, Budget budget, IntFunction<IntStream> targets)
        implements Answers {
    private static final String STEP = "listing the answers";

    /** The pairs in the scope, given all targets of each source. */
    static AnswersBySource of(List<String> objects, Scope scope, BitSet[] rows, Budget budget) {
        return new AnswersBySource(
                objects, scope, budget, source -> rows[source].stream().filter(scope::allowsTarget));
    }

    @Override
    public long count() {
        return sources().mapToLong(source -> row(source).count()).sum();
    }

    @Override
    public void forEach(BiConsumer<String, String> action) {
        Pace pace = Pace.of(STEP, budget);
        sources()
                .forEach(source -> row(source).forEach(target -> {
                    pace.spend(1);
                    action.accept(objects.get(source), objects.get(target));
                }));
    }

    private IntStream sources() {
        return IntStream.range(scope.firstSource(), scope.endOfSources(objects.size()));
    }

    private IntStream row(int source) {
        budget.check(STEP);
        return targets.apply(source);
    }
}
