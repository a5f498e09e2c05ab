package org.pathlens.losslessness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Loops;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.SetTable;
import org.pathlens.rewriting.internal.Problem;

/**
 * {@link Refutations} for any problem. For each view a state holds the loops of its automaton at the right end. For each of
 * that automaton's states there, it holds the ends that the runs into it allow, and the starts that the runs out of it allow.
 */
final class TwoWayRefutations extends Refutations {
    private final Elements elements;
    private final List<Tracker> trackers = new ArrayList<>();
    private final SetTable loopSets;
    /** 1 if the last element is a target; then for each view its loops, and the ends and starts of each of its states. */
    private final SetTable states;

    private final int width;
    private final Budget budget;

    TwoWayRefutations(Problem problem) {
        super(problem.budget());
        budget = problem.budget();
        elements = new Elements(problem);
        loopSets = new SetTable(STEP, budget);
        loopSets.intern(new int[0]);
        states = new SetTable(STEP, budget);
        int offset = 1;
        for (int view = 0; view < problem.viewCount(); view++) {
            Nfa words = Attempts.deterministicIfSmall(
                    problem.view(view), problem.view(view).stateCount(), budget);
            trackers.add(new Tracker(
                    words,
                    new Partners(elements, view, budget),
                    offset,
                    problem.query().letters()));
            offset += 1 + 2 * words.stateCount();
        }
        width = offset;
    }

    @Override
    int[] initial() {
        return guess(new int[width], elements::isSource);
    }

    @Override
    boolean accepts(int state) {
        return states.get(state)[0] == 1;
    }

    @Override
    boolean covers(int state, int other) {
        int[] loose = states.get(state);
        int[] strict = states.get(other);
        if (loose[0] < strict[0]) {
            return false;
        }
        for (Tracker tracker : trackers) {
            if (!tracker.covers(loose, strict)) {
                return false;
            }
        }
        return true;
    }

    @Override
    int[] successors(int state, int letter) {
        int[] moved = new int[width];
        trackers.forEach(tracker -> tracker.move(states.get(state), letter, moved));
        return guess(moved, element -> true);
    }

    /** Gives the new node each element that fits. */
    private int[] guess(int[] moved, IntPredicate allowed) {
        BitSet candidates = new BitSet();
        IntStream.range(0, elements.count()).filter(allowed).forEach(candidates::set);
        List<Tracker.Node> nodes =
                trackers.stream().map(tracker -> tracker.new Node(moved)).toList();
        nodes.forEach(node -> node.narrow(candidates));
        IntArrayList found = new IntArrayList();
        candidates.stream().forEach(element -> {
            budget.check(STEP);
            int[] next = moved.clone();
            next[0] = elements.isTarget(element) ? 1 : 0;
            nodes.forEach(node -> node.assign(element, next));
            found.add(states.intern(next));
        });
        return found.toArray();
    }

    /** Follows the runs of one view, in its slice of a state. */
    private final class Tracker {
        private final Nfa view;
        private final Partners partners;
        private final int offset;
        private final int size;
        private final boolean turns;
        /** The states from which a run can go on to the right, and those in which one can come back from there. */
        private final BitSet leaves = new BitSet();

        private final BitSet returns = new BitSet();

        Tracker(Nfa view, Partners partners, int offset, int[] wordLetters) {
            this.view = view;
            this.partners = partners;
            this.offset = offset;
            size = view.stateCount();
            turns = Loops.arePossible(view, budget);
            view.forEachTransition((source, letter, target) -> {
                leaves.set(source, leaves.get(source) || IntSets.contains(wordLetters, letter));
                returns.set(target, returns.get(target) || IntSets.contains(wordLetters, Alphabet.inverse(letter)));
            });
        }

        private int ends(int state) {
            return offset + 1 + state;
        }

        private int starts(int state) {
            return offset + 1 + size + state;
        }

        private void restrict(int[] into, int index, int set) {
            into[index] = partners.intersection(into[index], set);
        }

        boolean covers(int[] loose, int[] strict) {
            for (int i = ends(0); i < starts(size); i++) {
                if (!partners.includes(loose[i], strict[i])) {
                    return false;
                }
            }
            return loopSets.isSubset(loose[offset], strict[offset]);
        }

        /** Carries the runs over one more edge, and round the loops at the new node. */
        void move(int[] before, int letter, int[] after) {
            view.forEachTransition((source, read, target) -> {
                if (read == letter) {
                    restrict(after, ends(target), before[ends(source)]);
                } else if (read == Alphabet.inverse(letter)) {
                    restrict(after, starts(source), before[starts(target)]);
                }
            });
            if (turns) {
                Loops loops =
                        Loops.decode(loopSets.get(before[offset]), 0, size).after(view, letter, Pace.of(STEP, budget));
                IntArrayList codes = new IntArrayList();
                for (int from = 0; from < size; from++) {
                    for (int to : loops.from(from)) {
                        codes.add(Loops.encode(from, to, size));
                        restrict(after, ends(to), after[ends(from)]);
                        restrict(after, starts(from), after[starts(to)]);
                    }
                }
                after[offset] = loopSets.intern(codes.toArray());
            }
        }

        /** The runs at a new node that has no element yet. */
        private final class Node {
            private final int[] moved;
            /** The states there that a run from the node can be in, and those from which one can accept at the node. */
            private final int[] begun;

            private final int[] finishing;

            Node(int[] moved) {
                this.moved = moved;
                Loops loops = Loops.decode(loopSets.get(moved[offset]), 0, size);
                begun = loops.close(view.initialStates());
                finishing = IntStream.range(0, size)
                        .filter(state -> view.isAccepting(state) || IntSets.anyAccepting(view, loops.from(state)))
                        .toArray();
            }

            /** Keeps the elements with which every run through the node joins related elements. */
            void narrow(BitSet candidates) {
                for (int state = 0; state < size; state++) {
                    if (!partners.areCompatible(moved[ends(state)], moved[starts(state)])) {
                        candidates.clear();
                    }
                }
                Arrays.stream(begun).forEach(state -> candidates.and(partners.members(moved[starts(state)])));
                Arrays.stream(finishing).forEach(state -> candidates.and(partners.members(moved[ends(state)])));
                if (IntSets.anyAccepting(view, begun)) {
                    for (int element : candidates.stream().toArray()) {
                        candidates.set(element, partners.relatesToItself(element));
                    }
                }
            }

            void assign(int element, int[] into) {
                Arrays.stream(begun)
                        .filter(leaves::get)
                        .forEach(state -> restrict(into, ends(state), partners.endsOf(element)));
                Arrays.stream(finishing)
                        .filter(returns::get)
                        .forEach(state -> restrict(into, starts(state), partners.startsOf(element)));
                for (int state = 0; state < size; state++) {
                    into[ends(state)] = leaves.get(state) ? into[ends(state)] : Partners.ALL;
                    into[starts(state)] = returns.get(state) ? into[starts(state)] : Partners.ALL;
                }
            }
        }
    }
}
