package org.pathlens.automata.internal;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Nfa;

/**
 * Decides inclusion, which is PSPACE-complete, from both ends of the words. An automaton can be nearly deterministic one
 * way and have exponentially many subsets the other, and nothing cheap tells for sure which way is better. So an
 * {@link InclusionSearch} on the automata and one on their inverses take turns, and the first to end decides. The whole
 * costs a constant times the better one. Work is counted, not timed, so the word that is found is always the same. The
 * race is ours.
 */
public final class Inclusion {
    private static final long TURN = 2_000;
    /** The direction in which the right automaton has fewer choices gets this many turns for one of the other. */
    private static final int FAVOUR = 4;

    private Inclusion() {}

    /**
     * A shortest word of the left automaton that the judge of the right one rejects.
     *
     * @param judge must accept the inverse of a word for the inverse of an automaton just if it accepts the word
     */
    public static Optional<int[]> shortestOutside(
            Nfa left, Nfa right, Function<Nfa, SetAutomaton> judge, String step, Budget budget) {
        Runner forwards = new Runner(() -> new InclusionSearch(left, judge.apply(right), step, budget));
        // Turning the automata round is work too.
        if (forwards.endsWithin(TURN + left.transitionCount() + right.transitionCount())) {
            return forwards.word();
        }
        Nfa turned = right.inverse();
        Runner backwards = new Runner(() -> new InclusionSearch(left.inverse(), judge.apply(turned), step, budget));
        boolean favourForwards = choices(right) <= choices(turned);
        while (forwards.limit == null || backwards.limit == null) {
            if (backwards.endsWithin(favourForwards ? TURN : FAVOUR * TURN)) {
                return backwards.word().map(Inclusion::inverse);
            }
            if (forwards.endsWithin(favourForwards ? FAVOUR * TURN : TURN)) {
                return forwards.word();
            }
        }
        throw forwards.limit;
    }

    /** How far an automaton is from being deterministic: its starts, and the transitions that repeat a state's letter. */
    private static int choices(Nfa automaton) {
        int choices = automaton.initialStates().length;
        for (int state = 0; state < automaton.stateCount(); state++) {
            for (int t = automaton.firstTransition(state) + 1; t < automaton.firstTransition(state + 1); t++) {
                choices += automaton.letter(t) == automaton.letter(t - 1) ? 1 : 0;
            }
        }
        return choices;
    }

    private static int[] inverse(int[] word) {
        int[] inverse = new int[word.length];
        for (int i = 0; i < word.length; i++) {
            inverse[word.length - 1 - i] = Alphabet.inverse(word[i]);
        }
        return inverse;
    }

    /** A search that is set up in its first turn, and leaves the race to the other if it needs too many states. */
    private static final class Runner {
        private final Supplier<InclusionSearch> start;
        private @Nullable InclusionSearch search;
        private @Nullable LimitException limit;

        Runner(Supplier<InclusionSearch> start) {
            this.start = start;
        }

        boolean endsWithin(long work) {
            try {
                return limit == null && search().endsWithin(work);
            } catch (LimitException reached) {
                if (reached.kind() != LimitException.Kind.STATES) {
                    throw reached;
                }
                limit = reached;
                search = null;
                return false;
            }
        }

        Optional<int[]> word() {
            return search().word();
        }

        private InclusionSearch search() {
            if (search == null) {
                search = start.get();
            }
            return search;
        }
    }
}
