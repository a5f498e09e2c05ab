package org.pathlens.conjunctive.expansion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Pace;

/**
 * The runs of an automaton from one place on a word's path, followed as the word is read. <em>Loops</em> give, for each
 * state, the states that walks from the right end back to it lead to. A one-way automaton has an empty list for them.
 * No set that is handed in or out is changed.
 */
final class HalfRun {
    final int place;
    final BitSet allStates = new BitSet();

    private final Nfa automaton;
    private final BitSet first = new BitSet();
    private final Pace pace;

    HalfRun(Nfa automaton, int place, int state, Pace pace) {
        this.automaton = automaton;
        this.place = place;
        this.pace = pace;
        allStates.set(0, automaton.stateCount());
        for (int start : state == WordProperty.OUTERMOST ? automaton.initialStates() : new int[] {state}) {
            first.set(start);
        }
    }

    /** The loops of the empty word. */
    List<BitSet> noLoops() {
        List<BitSet> loops = new ArrayList<>();
        int[] letters = automaton.letters();
        for (int i = 1; i < letters.length && loops.isEmpty(); i++) {
            // A walk can only come back over the edge by which it left.
            if (letters[i] == Alphabet.inverse(letters[i - 1])) {
                allStates.stream().forEach(state -> loops.add(only(state)));
            }
        }
        return loops;
    }

    List<BitSet> loopsAfter(List<BitSet> loops, int letter) {
        List<BitSet> next = new ArrayList<>();
        for (int state = 0; state < loops.size(); state++) {
            BitSet back = image(close(image(only(state), Alphabet.inverse(letter)), loops), letter);
            back.set(state);
            next.add(back);
        }
        for (int via = 0; via < next.size(); via++) {
            pace.spend(next.size());
            for (BitSet reached : next) {
                if (reached.get(via)) {
                    reached.or(next.get(via));
                }
            }
        }
        return next;
    }

    /** The states at the right end, if that is the place. */
    BitSet start(List<BitSet> loops) {
        return close(first, loops);
    }

    BitSet image(BitSet states, int letter) {
        BitSet targets = new BitSet();
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            pace.spend(1);
            automaton.forEachTarget(state, letter, targets::set);
        }
        return targets;
    }

    static BitSet close(BitSet states, List<BitSet> loops) {
        if (loops.isEmpty()) {
            return states;
        }
        BitSet closed = new BitSet();
        states.stream().forEach(state -> closed.or(loops.get(state)));
        return closed;
    }

    private static BitSet only(int state) {
        BitSet set = new BitSet();
        set.set(state);
        return set;
    }
}
