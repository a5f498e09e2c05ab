package org.pathlens.certain.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.IntSets;

/** The steps of an automaton from object to object, each with the segments that make it. */
final class SegmentSteps {
    /** A way to make a step: by a segment that is entered at one end and left at one end. */
    record Way(int segment, boolean fromRight, boolean toRight) {}

    /** The steps between two states. Those with the same ways share a kind. */
    record Step(int from, int to, Kind kind) {}

    /** What a step's literal promises. */
    enum Bound {
        /** It holds if the step can be made. */
        ABOVE,
        /** It holds only if the step can be made. */
        BELOW
    }

    private final SegmentVariables variables;
    private final Bound bound;
    private final List<List<Step>> outgoing = new ArrayList<>();
    private final List<List<Step>> incoming = new ArrayList<>();
    private final Map<Set<Way>, Kind> kinds = new LinkedHashMap<>();

    /** Takes the ways of each step, under {@link IntSets#pair} of its states. */
    SegmentSteps(int states, Map<Long, Set<Way>> ways, SegmentVariables variables, Bound bound) {
        this.variables = variables;
        this.bound = bound;
        for (int state = 0; state < states; state++) {
            outgoing.add(new ArrayList<>());
            incoming.add(new ArrayList<>());
        }
        ways.forEach((pair, ofStep) -> {
            Step step = new Step((int) (pair >> 32), pair.intValue(), kinds.computeIfAbsent(ofStep, Kind::new));
            outgoing.get(step.from()).add(step);
            incoming.get(step.to()).add(step);
        });
    }

    List<Step> from(int state) {
        return outgoing.get(state);
    }

    List<Step> into(int state) {
        return incoming.get(state);
    }

    /** Must be called when the solver has a new model. */
    void forgetModel() {
        kinds.values().forEach(kind -> Arrays.fill(kind.made, null));
    }

    /** Steps with the same ways. */
    final class Kind {
        private final Set<Way> ways;
        private final int[][] literals = new int[variables.objects][];
        private final BitSet[] allowed = new BitSet[variables.objects];
        private final @Nullable BitSet[] made = new BitSet[variables.objects];

        private Kind(Set<Way> ways) {
            this.ways = ways;
        }

        /** The objects that such a step can lead to in some database. */
        BitSet allowedFrom(int near) {
            if (allowed[near] == null) {
                variables.pace.spend((long) ways.size() * variables.objects);
                allowed[near] = new BitSet();
                IntStream.range(0, variables.objects)
                        .filter(far -> segments(near, far).length > 0)
                        .forEach(allowed[near]::set);
            }
            return allowed[near];
        }

        /** The objects that such a step leads to in the solver's model. */
        BitSet madeFrom(int near) {
            BitSet row = made[near];
            if (row == null) {
                row = new BitSet();
                for (Way way : ways) {
                    variables.pace.spend(variables.objects);
                    for (int other = 0; other < variables.objects; other++) {
                        if (variables.holds(segment(way, near, other))) {
                            row.set(way.fromRight() == way.toRight() ? near : other);
                        }
                    }
                }
                made[near] = row;
            }
            return row;
        }

        /** The literal of an allowed step. */
        int literal(int near, int far) {
            if (literals[near] == null) {
                literals[near] = new int[variables.objects];
            }
            if (literals[near][far] == 0) {
                int[] segments = segments(near, far);
                int literal = segments.length == 1 ? segments[0] : variables.solver.newVariable();
                if (segments.length > 1 && bound == Bound.ABOVE) {
                    Arrays.stream(segments).forEach(segment -> variables.addClause(-segment, literal));
                } else if (segments.length > 1) {
                    variables.addClause(IntStream.concat(IntStream.of(-literal), Arrays.stream(segments))
                            .toArray());
                }
                literals[near][far] = literal;
            }
            return literals[near][far];
        }

        private int segment(Way way, int near, int other) {
            return way.fromRight()
                    ? variables.literal(way.segment(), other, near)
                    : variables.literal(way.segment(), near, other);
        }

        private int[] segments(int near, int far) {
            IntArrayList found = new IntArrayList(ways.size());
            for (Way way : ways) {
                boolean stays = way.fromRight() == way.toRight();
                int end = stays ? (near == far ? variables.objects : 0) : far + 1;
                for (int other = stays ? 0 : far; other < end; other++) {
                    int literal = segment(way, near, other);
                    if (literal != SegmentVariables.FALSE) {
                        found.add(literal);
                    }
                }
            }
            return found.toArray();
        }
    }
}
