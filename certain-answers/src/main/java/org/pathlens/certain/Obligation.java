package org.pathlens.certain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.pathlens.graph.internal.IntStack;

/**
 * The clauses for "reachable", for the runs of one automaton from one source. They are added only when a model fails a
 * tuple. A state at an object is <em>claimed</em> only with a step from another claimed one. Claims that support each other
 * in a cycle are no path, so a model with such a cycle adds a clause that asks for a step into it.
 */
final class Obligation {
    private static final int TRUE = SegmentVariables.TRUE;
    private static final int FALSE = SegmentVariables.FALSE;

    /** A literal that follows from reaching a state at an object. */
    @FunctionalInterface
    interface Consequence {
        int of(int object, int state);
    }

    /** A step that a claim may rest on. */
    private record Support(int from, int literal) {}

    private final Walker walker;
    private final SegmentVariables variables;
    private final int source;
    private final Consequence consequence;
    private final int states;
    private final IntIntHashMap claims = new IntIntHashMap();
    private final IntObjectHashMap<List<Support>> supports = new IntObjectHashMap<>();
    private final IntStack pending = new IntStack();
    private final IntIntHashMap goals = new IntIntHashMap();
    private @Nullable BitSet allowed;

    Obligation(Walker walker, SegmentVariables variables, int source, Consequence consequence) {
        this.walker = walker;
        this.variables = variables;
        this.source = source;
        this.consequence = consequence;
        this.states = walker.automaton.stateCount();
    }

    /** The literal that asks for an accepting run to a target, or 0 if none is encoded yet. */
    int encodedGoal(int target) {
        return goals.get(target);
    }

    /** The literal that asks for an accepting run to a target. */
    int goal(int target) {
        if (!goals.containsKey(target)) {
            int goal = variables.solver.newVariable();
            variables.addClause(IntStream.concat(
                            IntStream.of(-goal), walker.acceptingAt(target).map(this::claim))
                    .toArray());
            while (!pending.isEmpty()) {
                support(pending.pop());
            }
            goals.put(target, goal);
        }
        return goals.get(target);
    }

    private int claim(int vertex) {
        if (allowed == null) {
            allowed = walker.allowedFrom(source, consequence);
        }
        if (!allowed.get(vertex)) {
            return FALSE;
        }
        if (walker.isStart(source, vertex)) {
            return TRUE;
        }
        return claims.getIfAbsentPut(vertex, () -> {
            pending.push(vertex);
            return variables.solver.newVariable();
        });
    }

    private void support(int vertex) {
        int far = vertex / states;
        List<Support> options = new ArrayList<>();
        for (Steps.Step step : walker.steps.into(vertex % states)) {
            for (int near = 0; near < variables.objects; near++) {
                int from = near * states + step.from();
                int before = from != vertex && step.kind().allowedFrom(near).get(far) ? claim(from) : FALSE;
                if (before != FALSE) {
                    options.add(new Support(from, both(before, step.kind().literal(near, far))));
                }
            }
        }
        supports.put(vertex, options);
        variables.addClause(
                IntStream.concat(IntStream.of(-claim(vertex)), options.stream().mapToInt(Support::literal))
                        .toArray());
        variables.addClause(-claim(vertex), consequence.of(far, vertex % states));
    }

    private int both(int claim, int step) {
        if (claim == TRUE) {
            return step;
        }
        int both = variables.solver.newVariable();
        variables.addClause(-both, claim);
        variables.addClause(-both, step);
        return both;
    }

    /** Cuts off the model's claims for a target, which its segments do not bear out. */
    void breakCycle(int target) {
        BitSet unfounded = new BitSet();
        IntStack queue = new IntStack();
        IntConsumer visit = vertex -> {
            if (!unfounded.get(vertex)) {
                unfounded.set(vertex);
                queue.push(vertex);
            }
        };
        walker.acceptingAt(target)
                .filter(vertex -> variables.holds(claim(vertex)))
                .limit(1)
                .forEach(visit);
        while (!queue.isEmpty()) {
            supports.get(queue.pop()).stream()
                    .filter(support -> variables.holds(support.literal()))
                    .forEach(support -> visit.accept(support.from()));
        }
        int entered = variables.solver.newVariable();
        IntArrayList entries = IntArrayList.newListWith(-entered);
        unfounded.stream().forEach(vertex -> {
            variables.addClause(-claim(vertex), entered);
            supports.get(vertex).stream()
                    .filter(support -> !unfounded.get(support.from()))
                    .forEach(support -> entries.add(support.literal()));
        });
        variables.addClause(entries.toArray());
    }
}
