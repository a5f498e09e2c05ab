package org.pathlens.certain;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.Answers;
import org.pathlens.graph.internal.Scope;

/** All pairs of objects within a scope, or just those of an object and itself. */
record EveryPair(List<String> objects, Scope scope, boolean loopsOnly, Budget budget) implements Answers {
    @Override
    public long count() {
        return sources().mapToLong(source -> targets(source).count()).sum();
    }

    @Override
    public void forEach(BiConsumer<String, String> action) {
        Pace pace = Pace.of("listing the answers", budget);
        sources()
                .forEach(source -> targets(source).forEach(target -> {
                    pace.spend(1);
                    action.accept(objects.get(source), objects.get(target));
                }));
    }

    private IntStream sources() {
        return IntStream.range(scope.firstSource(), scope.endOfSources(objects.size()));
    }

    /** A stream that knows its size, so counting it takes constant time. */
    private IntStream targets(int source) {
        if (loopsOnly) {
            return scope.allowsTarget(source) ? IntStream.of(source) : IntStream.empty();
        }
        return scope.target() == Scope.ANY ? IntStream.range(0, objects.size()) : IntStream.of(scope.target());
    }
}
