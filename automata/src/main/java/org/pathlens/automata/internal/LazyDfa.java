package org.pathlens.automata.internal;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.Nfa;

/**
 * A deterministic automaton whose states are made when a step first leads to them, and which can tell cheaply that one
 * state accepts no more than another. Not safe for threads.
 */
public abstract class LazyDfa {
    /** The state that accepts nothing. */
    public static final int DEAD = -1;

    private static final int UNKNOWN = -2;
    private static final int MAX_ROW = 512;

    private final Alphabet alphabet;
    private int[][] rows = new int[16][];
    private final LongIntHashMap wideSteps = new LongIntHashMap();

    protected LazyDfa(Alphabet alphabet) {
        this.alphabet = alphabet;
    }

    public final Alphabet alphabet() {
        return alphabet;
    }

    /** The initial state, which is not dead. */
    public abstract int initial();

    public abstract boolean accepts(int state);

    /** True only if every word accepted from the first state is accepted from the second. Neither is dead. */
    public abstract boolean isBelow(int state, int other);

    protected abstract int successor(int state, int letter);

    /** The state after a letter; computed once. */
    public final int step(int state, int letter) {
        if (letter >= MAX_ROW) {
            int next = wideSteps.getIfAbsent(IntSets.pair(state, letter), UNKNOWN);
            if (next == UNKNOWN) {
                next = successor(state, letter);
                wideSteps.put(IntSets.pair(state, letter), next);
            }
            return next;
        }
        if (state >= rows.length) {
            rows = Arrays.copyOf(rows, 2 * state);
        }
        int[] row = rows[state];
        if (row == null) {
            row = new int[Math.min(MAX_ROW, alphabet.letterCount())];
            Arrays.fill(row, UNKNOWN);
            rows[state] = row;
        }
        if (row[letter] == UNKNOWN) {
            row[letter] = successor(state, letter);
        }
        return row[letter];
    }

    /** Builds all that the given letters reach. */
    public final Dfa explore(int[] letters, String step, Budget budget) {
        Nfa.Builder builder = Nfa.builder(alphabet);
        IntArrayList states = IntArrayList.newListWith(initial());
        IntIntHashMap numbers = new IntIntHashMap();
        numbers.put(states.get(0), builder.addState());
        builder.initial(0);
        for (int number = 0; number < states.size(); number++) {
            budget.checkStates(step, states.size());
            if (accepts(states.get(number))) {
                builder.accepting(number);
            }
            for (int letter : letters) {
                int next = step(states.get(number), letter);
                if (next != DEAD) {
                    if (!numbers.containsKey(next)) {
                        numbers.put(next, builder.addState());
                        states.add(next);
                    }
                    builder.transition(number, letter, numbers.get(next));
                }
            }
        }
        return Dfa.of(builder.build());
    }
}
