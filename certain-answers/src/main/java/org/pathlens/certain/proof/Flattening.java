package org.pathlens.certain.proof;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.pathlens.automata.Grammar;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Pace;

/**
 * An automaton that has all words of a grammar, and more: it forgets the stack, so a rule may return to any of its callers. That
 * is the usual regular bound on a recursive automaton. It has the same states, and takes quadratic time at most.
 */
final class Flattening {
    private Flattening() {}

    static Nfa of(Grammar grammar, Pace pace) {
        Nfa steps = grammar.steps();
        Nfa.Builder flat = Nfa.builder(steps.alphabet()).addStates(steps.stateCount());
        steps.forEachTransition(flat::transition);
        for (int initial : steps.initialStates()) {
            flat.initial(initial);
            Arrays.stream(exits(grammar, initial, pace)).forEach(flat::accepting);
        }
        IntObjectHashMap<int[]> exits = new IntObjectHashMap<>();
        for (int state = 0; state < steps.stateCount(); state++) {
            for (Grammar.Call call : grammar.calls(state)) {
                flat.emptyMove(state, call.entry());
                for (int exit : exits.getIfAbsentPut(call.entry(), () -> exits(grammar, call.entry(), pace))) {
                    pace.spend(1);
                    flat.emptyMove(exit, call.next());
                }
            }
        }
        return flat.build();
    }

    /** The states at which the words that start at an entry end. */
    private static int[] exits(Grammar grammar, int entry, Pace pace) {
        Nfa steps = grammar.steps();
        IntHashSet seen = new IntHashSet();
        IntArrayList pending = IntArrayList.newListWith(entry);
        for (int i = 0; i < pending.size(); i++) {
            int state = pending.get(i);
            pace.spend(1);
            if (seen.add(state)) {
                for (int t = steps.firstTransition(state); t < steps.firstTransition(state + 1); t++) {
                    pending.add(steps.target(t));
                }
                grammar.calls(state).forEach(call -> pending.add(call.next()));
            }
        }
        return seen.select(steps::isAccepting).toSortedArray();
    }
}
