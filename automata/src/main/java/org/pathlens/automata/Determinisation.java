package org.pathlens.automata;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.SetTable;

/**
 * The subset construction of Rabin and Scott, with up to 2^n subsets for n states. A subset costs as much as sorting its
 * members' transitions, whatever the size of the alphabet.
 */
final class Determinisation {
    static final String STEP = "determinising an automaton";

    private Determinisation() {}

    static Dfa of(Nfa automaton, Budget budget) {
        SetTable subsets = new SetTable(STEP, budget);
        Nfa.Builder builder = Nfa.builder(automaton.alphabet(), Pace.of(STEP, budget));
        builder.initial(builder.addState());
        subsets.intern(automaton.initialStates());
        LongArrayList moves = new LongArrayList();
        IntArrayList targets = new IntArrayList();
        for (int subset = 0; subset < subsets.size(); subset++) {
            budget.check(STEP);
            moves.clear();
            for (int state : subsets.get(subset)) {
                if (automaton.isAccepting(state)) {
                    builder.accepting(subset);
                }
                for (int t = automaton.firstTransition(state); t < automaton.firstTransition(state + 1); t++) {
                    moves.add(IntSets.pair(automaton.letter(t), automaton.target(t)));
                }
            }
            moves.sortThis();
            for (int i = 0; i < moves.size(); i++) {
                int letter = (int) (moves.get(i) >> 32);
                targets.add((int) moves.get(i));
                if (i + 1 == moves.size() || moves.get(i + 1) >> 32 != letter) {
                    int known = subsets.size();
                    int next = subsets.intern(IntSets.sorted(targets));
                    builder.addStates(subsets.size() - known).transition(subset, letter, next);
                    targets.clear();
                }
            }
        }
        return Dfa.of(builder.build());
    }
}
