package org.pathlens.certain;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Graph;
import org.pathlens.graph.internal.Scope;

/** Answers given as the set of targets of each source. */
record Rows(Graph extension, Scope scope, Budget budget, IntFunction<BitSet> targets) implements Answers {
    @Override
    public long count() {
        return sources().mapToLong(source -> row(source).cardinality()).sum();
    }

    @Override
    public void forEach(BiConsumer<String, String> action) {
        List<String> names = extension.nodes();
        sources()
                .forEach(source ->
                        row(source).stream().forEach(target -> action.accept(names.get(source), names.get(target))));
    }

    private IntStream sources() {
        return IntStream.range(scope.firstSource(), scope.endOfSources(extension.nodeCount()));
    }

    private BitSet row(int source) {
        budget.check("listing the answers");
        BitSet row = targets.apply(source);
        if (scope.target() == Scope.ANY) {
            return row;
        }
        BitSet one = new BitSet();
        one.set(scope.target(), row.get(scope.target()));
        return one;
    }
}
