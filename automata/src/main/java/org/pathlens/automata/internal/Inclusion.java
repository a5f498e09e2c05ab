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
 * Decides inclusion from both ends of the words. An automaton can be deterministic one way and have exponentially many
 * subsets the other, and nothing cheap tells which way is better. So a {@link ProductSearch} on the automata and one on
 * their inverses take turns, and the first to end decides, after about twice its own work in all. Work is counted, not
 * timed, so the word that is found is always the same. The race is ours.
 */
public final class Inclusion {
    private static final long TURN = 2_000;

    private Inclusion() {}

    /**
     * A shortest word of the left automaton that the judge of the right one rejects.
     *
     * @param judge must accept the inverse of a word for the inverse of an automaton just if it accepts the word
     */
    public static Optional<int[]> shortestOutside(
            Nfa left, Nfa right, Function<Nfa, LazyDfa> judge, String step, Budget budget) {
        Runner forwards = new Runner(() -> ProductSearch.forRejected(left, judge.apply(right), step, budget));
        Runner backwards =
                new Runner(() -> ProductSearch.forRejected(left.inverse(), judge.apply(right.inverse()), step, budget));
        // Turning the automata round is work too.
        long headStart = TURN + left.transitionCount() + right.transitionCount();
        for (long mark = TURN; ; mark += TURN) {
            if (forwards.endsBy(headStart + mark)) {
                return forwards.word();
            }
            if (backwards.endsBy(mark)) {
                return backwards.word().map(Inclusion::inverse);
            }
            if (forwards.limit != null && backwards.limit != null) {
                throw forwards.limit;
            }
        }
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
        private final Supplier<ProductSearch> start;
        private @Nullable ProductSearch search;
        private @Nullable LimitException limit;

        Runner(Supplier<ProductSearch> start) {
            this.start = start;
        }

        boolean endsBy(long mark) {
            try {
                return limit == null && search().advanceTo(mark);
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

        private ProductSearch search() {
            if (search == null) {
                search = start.get();
            }
            return search;
        }
    }
}
