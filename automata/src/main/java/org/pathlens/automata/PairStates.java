package org.pathlens.automata;

import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.internal.Pace;

/** The states of a product under construction: pairs of numbers, in the order in which they are first asked for. */
final class PairStates {
    private final String step;
    private final Budget budget;
    private final Nfa.Builder builder;
    private final LongIntHashMap numbers = new LongIntHashMap();
    private final LongArrayList pairs = new LongArrayList();

    PairStates(Alphabet alphabet, String step, Budget budget) {
        this.step = step;
        this.budget = budget;
        this.builder = Nfa.builder(alphabet, Pace.of(step, budget));
    }

    Nfa.Builder builder() {
        return builder;
    }

    int number(int first, int second) {
        long pair = (long) first << 32 | Integer.toUnsignedLong(second);
        int number = numbers.getIfAbsentPut(pair, pairs.size());
        if (number == pairs.size()) {
            pairs.add(pair);
            builder.addState();
        }
        return number;
    }

    /** Checks the budget, and tells whether a state has been made. */
    boolean has(int state) {
        check();
        return state < pairs.size();
    }

    void check() {
        budget.checkStates(step, pairs.size());
    }

    int first(int state) {
        return (int) (pairs.get(state) >> 32);
    }

    int second(int state) {
        return (int) pairs.get(state);
    }

    Nfa buildTrimmed() {
        return builder.build().trim(Pace.of(step, budget));
    }
}
