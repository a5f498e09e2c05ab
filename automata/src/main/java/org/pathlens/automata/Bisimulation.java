package org.pathlens.automata;

import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.SetTable;

/**
 * Merges states that accept alike and have the same transitions, until no two do. That finds the copies that an
 * expression's structure makes, at a cost that stays linear because the rounds are few. It is our shortcut, and need
 * not reach the coarsest bisimulation.
 */
final class Bisimulation {
    private static final String STEP = "reducing an automaton";
    private static final int MAX_ROUNDS = 8;

    private Bisimulation() {}

    static Nfa reduce(Nfa automaton, Budget budget) {
        Pace pace = Pace.of(STEP, budget);
        Nfa current = automaton;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            SetTable rows = new SetTable(STEP, budget);
            int[] number = new int[current.stateCount()];
            for (int state = 0; state < number.length; state++) {
                int first = current.firstTransition(state);
                int[] row = new int[2 * (current.firstTransition(state + 1) - first) + 1];
                for (int i = 0; 2 * i + 1 < row.length; i++) {
                    row[2 * i] = current.letter(first + i);
                    row[2 * i + 1] = current.target(first + i);
                }
                row[row.length - 1] = current.isAccepting(state) ? 1 : 0;
                pace.spend(row.length);
                number[state] = rows.intern(row);
            }
            if (rows.size() == number.length) {
                break;
            }
            current = current.renumber(number, rows.size(), pace);
        }
        return current;
    }
}
