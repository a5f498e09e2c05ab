package org.pathlens.automata.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Nfa;

/**
 * Which states of one automaton simulate which of another: they accept if it does, and answer each of its transitions
 * with one to a state that simulates the target. Such a state has all its words.
 *
 * <p>The greatest fixed point is approached by a worklist, as in the first algorithm of Henzinger, Henzinger and Kopke
 * (1995), so it can be computed a step at a time. A step takes time linear in the simulating automaton, and each state
 * needs one, and another whenever its set shrinks.
 */
final class Simulation {
    private final Nfa predecessors;
    private final Grouping byLetter;
    private final int[] sources;
    private final Nfa simulating;
    private final BitSet[] above;
    private final Deque<Integer> changed = new ArrayDeque<>();
    private final boolean[] waiting;

    Simulation(Nfa simulated, Nfa simulating) {
        this.predecessors = simulated.inverse();
        this.simulating = simulating;
        sources = new int[simulating.transitionCount()];
        BitSet all = new BitSet();
        BitSet accepting = new BitSet();
        for (int state = 0; state < simulating.stateCount(); state++) {
            Arrays.fill(sources, simulating.firstTransition(state), simulating.firstTransition(state + 1), state);
            all.set(state);
            accepting.set(state, simulating.isAccepting(state));
        }
        int[] letters = new int[sources.length];
        Arrays.setAll(letters, simulating::letter);
        byLetter = new Grouping(letters, simulating.alphabet().letterCount());
        above = new BitSet[simulated.stateCount()];
        waiting = new boolean[above.length];
        for (int state = above.length - 1; state >= 0; state--) {
            above[state] = (BitSet) (simulated.isAccepting(state) ? accepting : all).clone();
            schedule(state);
        }
    }

    boolean isFinished() {
        return changed.isEmpty();
    }

    /** Passes one state's set on to its predecessors. Returns about how many transitions that looked at. */
    long refine() {
        int state = changed.remove();
        waiting[state] = false;
        long work = 1;
        BitSet able = new BitSet();
        int first = predecessors.firstTransition(state);
        for (int t = first; t < predecessors.firstTransition(state + 1); t++) {
            if (t == first || predecessors.letter(t) != predecessors.letter(t - 1)) {
                work += findSources(Alphabet.inverse(predecessors.letter(t)), above[state], able);
            }
            BitSet candidates = above[predecessors.target(t)];
            int before = candidates.cardinality();
            candidates.and(able);
            if (candidates.cardinality() < before) {
                schedule(predecessors.target(t));
            }
            work += 1 + simulating.stateCount() / Long.SIZE;
        }
        return work;
    }

    private int findSources(int letter, BitSet targets, BitSet found) {
        found.clear();
        for (int i = byLetter.start(letter); i < byLetter.start(letter + 1); i++) {
            if (targets.get(simulating.target(byLetter.item(i)))) {
                found.set(sources[byLetter.item(i)]);
            }
        }
        return byLetter.start(letter + 1) - byLetter.start(letter);
    }

    private void schedule(int state) {
        if (!waiting[state]) {
            waiting[state] = true;
            changed.add(state);
        }
    }

    /** Whether the second state simulates the first, once the work is finished. A number that is no state does not. */
    boolean isBelow(int lower, int upper) {
        return above[lower].get(upper);
    }
}
