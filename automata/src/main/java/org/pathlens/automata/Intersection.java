package org.pathlens.automata;

import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;

/** The reachable part of the product of two automata. */
final class Intersection {
    static final String STEP = "intersecting automata";

    private final Nfa.Builder builder;
    private final LongIntHashMap numbers = new LongIntHashMap();
    private final LongArrayList pairs = new LongArrayList();

    private Intersection(Alphabet alphabet, Budget budget) {
        builder = Nfa.builder(alphabet, Pace.of(STEP, budget));
    }

    static Nfa of(Nfa left, Nfa right, Budget budget) {
        Intersection product = new Intersection(left.alphabet(), budget);
        for (int p : left.initialStates()) {
            budget.checkStates(STEP, product.pairs.size());
            for (int q : right.initialStates()) {
                product.builder.initial(product.number(p, q));
            }
        }
        for (int state = 0; state < product.pairs.size(); state++) {
            budget.checkStates(STEP, product.pairs.size());
            int source = state;
            int p = (int) (product.pairs.get(state) >> 32);
            int q = (int) product.pairs.get(state);
            if (left.isAccepting(p) && right.isAccepting(q)) {
                product.builder.accepting(state);
            }
            for (int t = left.firstTransition(p); t < left.firstTransition(p + 1); t++) {
                int letter = left.letter(t);
                int target = left.target(t);
                right.forEachTarget(
                        q, letter, next -> product.builder.transition(source, letter, product.number(target, next)));
            }
        }
        return product.builder.build();
    }

    private int number(int p, int q) {
        long pair = IntSets.pair(p, q);
        int number = numbers.getIfAbsentPut(pair, pairs.size());
        if (number == pairs.size()) {
            pairs.add(pair);
            builder.addState();
        }
        return number;
    }
}
