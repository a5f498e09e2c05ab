package org.pathlens.automata;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.pathlens.automata.internal.Pace;

/**
 * Draws words of one length uniformly. It counts the words of each state of a deterministic automaton, in O(nm)
 * additions for the length n and m transitions, and then finds the word with a random rank.
 */
final class WordSampling {
    static final String STEP = "sampling words";

    private final Nfa automaton;
    private final Pace pace;
    /** At k, for each state, how many words of k letters it accepts. */
    private final List<BigInteger[]> counts = new ArrayList<>();

    WordSampling(Dfa deterministic, int length, Budget budget) {
        automaton = deterministic.asNfa();
        pace = Pace.of(STEP, budget);
        while (counts.size() <= length) {
            BigInteger[] row = new BigInteger[automaton.stateCount()];
            for (int state = 0; state < row.length; state++) {
                row[state] = count(state, counts.size());
            }
            counts.add(row);
        }
    }

    private BigInteger count(int state, int length) {
        pace.spend(1);
        if (length == 0) {
            return automaton.isAccepting(state) ? BigInteger.ONE : BigInteger.ZERO;
        }
        BigInteger sum = BigInteger.ZERO;
        for (int t = automaton.firstTransition(state); t < automaton.firstTransition(state + 1); t++) {
            sum = sum.add(startingWith(t, length));
        }
        return sum;
    }

    private BigInteger startingWith(int transition, int length) {
        BigInteger rests = counts.get(length - 1)[automaton.target(transition)];
        pace.spend(1 + rests.bitLength() / Long.SIZE);
        return rests.multiply(BigInteger.valueOf(automaton.alphabet().choices(automaton.letter(transition))));
    }

    Stream<Word> draws(Random random) {
        BigInteger total = counts.get(counts.size() - 1)[0];
        return total.signum() == 0
                ? Stream.empty()
                : Stream.generate(() -> new BigInteger(total.bitLength(), random))
                        .filter(rank -> rank.compareTo(total) < 0)
                        .map(this::word);
    }

    private Word word(BigInteger rank) {
        pace.spend(1);
        List<Word.Step> steps = new ArrayList<>();
        BigInteger rest = rank;
        int state = 0;
        for (int left = counts.size() - 1; left > 0; left--) {
            int t = automaton.firstTransition(state);
            while (rest.compareTo(startingWith(t, left)) >= 0) {
                rest = rest.subtract(startingWith(t++, left));
            }
            state = automaton.target(t);
            BigInteger[] labelAndRest = rest.divideAndRemainder(counts.get(left - 1)[state]);
            steps.add(automaton.alphabet().step(automaton.letter(t), labelAndRest[0].intValueExact()));
            rest = labelAndRest[1];
        }
        return new Word(steps);
    }
}
