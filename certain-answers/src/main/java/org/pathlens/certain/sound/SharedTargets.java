package org.pathlens.certain.sound;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.pathlens.graph.internal.IntStack;

/**
 * Targets that are dear for batch after batch, such as the end of a long chain. Once a target has cost as much as a few
 * passes over the extension, its cases are split for all sources at once, as the only source of the inverse query. That
 * costs a few passes more, so the steps grow by at most a constant factor. The method is ours.
 */
final class SharedTargets {
    private static final int PRICE_PER_TUPLE = 16;
    /** Each takes two bits for every object. */
    private static final int MAX_TARGETS = 256;
    /** A target that takes fewer steps than this in a batch is not worth an account. */
    private static final int CHEAP = 256;

    /** The sources that are settled for a target. */
    private record Column(BitSet certain, BitSet refuted) {}

    private final int objects;
    private final long price;
    private final Supplier<Optional<BatchSolver>> inverseSolver;
    private final IntLongHashMap spent = new IntLongHashMap();
    private final IntObjectHashMap<Column> columns = new IntObjectHashMap<>();

    /** Takes a way to make a solver for the inverse query, which has none if one of its views is not listed. */
    SharedTargets(TupleChoices tuples, Supplier<Optional<BatchSolver>> inverseSolver) {
        objects = tuples.extension.nodeCount();
        price = PRICE_PER_TUPLE * ((long) objects + tuples.extension.edgeCount());
        this.inverseSolver = inverseSolver;
    }

    /** Settles what is known of some pairs, and returns how many that are. Threads may do this at once. */
    long settle(OpenPairs pairs) {
        long settled = 0;
        for (int i = 0; i < pairs.targets.size() && columns.notEmpty(); i++) {
            Column column = columns.get(pairs.targets.get(i));
            for (int lane = 0; column != null && lane < pairs.sources.size(); lane++) {
                int source = pairs.sources.get(lane);
                settled += column.certain().get(source) ? pairs.prove(i, 1L << lane) : 0;
                settled += column.refuted().get(source) ? pairs.refute(i, 1L << lane) : 0;
            }
        }
        return settled;
    }

    /** Takes note that some targets took so many steps together. No thread may be settling pairs. */
    void charge(IntStack targets, long steps) {
        long each = steps / Math.max(1, targets.size());
        for (int i = 0; i < targets.size() && each >= CHEAP && columns.size() < MAX_TARGETS; i++) {
            int target = targets.get(i);
            if (spent.addToValue(target, each) > price && !columns.containsKey(target)) {
                columns.put(target, column(target));
            }
        }
    }

    private Column column(int target) {
        Column column = new Column(new BitSet(), new BitSet());
        inverseSolver.get().ifPresent(solver -> {
            OpenPairs pairs = OpenPairs.all(
                    IntStack.of(target), IntStack.of(IntStream.range(0, objects).toArray()));
            solver.splitCases(pairs);
            for (int source = 0; source < objects; source++) {
                if (pairs.open[source] == 0) {
                    (pairs.certain[source] == 0 ? column.refuted() : column.certain()).set(source);
                }
            }
        });
        return column;
    }
}
