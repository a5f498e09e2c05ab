package org.pathlens.automata;

import org.pathlens.automata.internal.Pace;

/** The reachable part of the product of two automata, which takes time linear in its size, and the quotient that it gives. */
final class Intersection {
    static final String STEP = "intersecting automata";

    private Intersection() {}

    static Nfa of(Nfa left, Nfa right, Budget budget) {
        return product(left, right, budget).builder().build();
    }

    /** The automaton started wherever a prefix leads it. */
    static Nfa leftQuotient(Nfa automaton, Nfa prefixes, Budget budget) {
        PairStates pairs = product(automaton, prefixes, budget);
        Pace pace = Pace.of(STEP, budget);
        Nfa.Builder builder = Nfa.builder(automaton.alphabet(), pace).addStates(automaton.stateCount());
        for (int pair = 0; pairs.has(pair); pair++) {
            if (prefixes.isAccepting(pairs.second(pair))) {
                builder.initial(pairs.first(pair));
            }
        }
        for (int state = 0; state < automaton.stateCount(); state++) {
            if (automaton.isAccepting(state)) {
                builder.accepting(state);
            }
        }
        automaton.forEachTransition(builder::transition);
        return builder.build().trim(pace);
    }

    private static PairStates product(Nfa left, Nfa right, Budget budget) {
        PairStates pairs = new PairStates(left.alphabet(), STEP, budget);
        Nfa.Builder builder = pairs.builder();
        for (int p : left.initialStates()) {
            pairs.check();
            for (int q : right.initialStates()) {
                builder.initial(pairs.number(p, q));
            }
        }
        for (int pair = 0; pairs.has(pair); pair++) {
            int source = pair;
            int p = pairs.first(pair);
            int q = pairs.second(pair);
            if (left.isAccepting(p) && right.isAccepting(q)) {
                builder.accepting(pair);
            }
            for (int t = left.firstTransition(p); t < left.firstTransition(p + 1); t++) {
                int letter = left.letter(t);
                int target = left.target(t);
                right.forEachTarget(q, letter, next -> builder.transition(source, letter, pairs.number(target, next)));
            }
        }
        return pairs;
    }
}
