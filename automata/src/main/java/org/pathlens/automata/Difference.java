package org.pathlens.automata;

import java.util.Arrays;
import org.pathlens.automata.internal.LazyDfa;
import org.pathlens.automata.internal.Subsets;

/**
 * The product of one automaton with the complement of another. Only the subsets that the first one's words lead to are
 * made, which can still be exponentially many.
 */
final class Difference {
    static final String STEP = "subtracting automata";

    private Difference() {}

    static Nfa of(Nfa left, Nfa right, Budget budget) {
        LazyDfa subsets = new Subsets(right, budget);
        PairStates pairs = new PairStates(left.alphabet(), STEP, budget);
        Nfa.Builder builder = pairs.builder();
        Arrays.stream(left.initialStates()).forEach(state -> builder.initial(pairs.number(state, subsets.initial())));
        for (int pair = 0; pairs.has(pair); pair++) {
            int state = pairs.first(pair);
            int subset = pairs.second(pair);
            if (left.isAccepting(state) && (subset == LazyDfa.DEAD || !subsets.accepts(subset))) {
                builder.accepting(pair);
            }
            for (int t = left.firstTransition(state); t < left.firstTransition(state + 1); t++) {
                int next = subset == LazyDfa.DEAD ? subset : subsets.step(subset, left.letter(t));
                builder.transition(pair, left.letter(t), pairs.number(left.target(t), next));
            }
        }
        return pairs.buildTrimmed();
    }
}
