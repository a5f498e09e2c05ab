package org.pathlens.automata;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.automata.internal.Pace;

/**
 * Turns an automaton into an expression by removing its states one at a time. The order decides the length, so it tries
 * several, on the automaton and on the minimal automaton of the reversed language, and keeps the shortest result. Each
 * order prefers the state whose removal copies the least text (Delgado and Morais). An order takes O(n³) steps for n
 * states, but the text can grow exponentially, so its length is bounded.
 */
final class StateElimination {
    static final String STEP = "writing an expression";
    private static final int WORK_PER_TERM = 32;
    private static final int MAX_EXHAUSTIVE = 4;
    private static final int READABLE = 20_000;
    private static final int RUNNABLE = 1_000_000;
    /** Keeps the result within the nesting that the parser takes, and recursion over terms shallow. */
    private static final int MAX_DEPTH = 400;
    /** SPARQL has no empty word and no empty language; a predicate that no data uses gives both. */
    private static final String UNUSED_IRI = "<urn:pathlens:nothing>";

    private final List<Map<Integer, Term>> out = new ArrayList<>();
    private final List<Map<Integer, Term>> in = new ArrayList<>();
    private final int start;
    private final int end;
    private final boolean reversed;
    private final Pace pace;
    /** The length of all the terms on the edges. */
    private long total;

    /** If reversed, the automaton is for the inverse language, and its paths are read from the end. */
    private StateElimination(Nfa automaton, boolean reversed, Function<int[], Term> spelling, Pace pace) {
        this.reversed = reversed;
        this.pace = pace;
        start = automaton.stateCount();
        end = start + 1;
        for (int state = 0; state <= end; state++) {
            out.add(new LinkedHashMap<>());
            in.add(new LinkedHashMap<>());
        }
        for (int state : automaton.initialStates()) {
            add(start, state, Term.EMPTY_WORD);
        }
        for (int state = 0; state < start; state++) {
            Map<Integer, IntArrayList> letters = new LinkedHashMap<>();
            for (int t = automaton.firstTransition(state); t < automaton.firstTransition(state + 1); t++) {
                letters.computeIfAbsent(automaton.target(t), target -> new IntArrayList())
                        .add(reversed ? Alphabet.inverse(automaton.letter(t)) : automaton.letter(t));
            }
            for (Map.Entry<Integer, IntArrayList> edge : letters.entrySet()) {
                add(state, edge.getKey(), spelling.apply(edge.getValue().toArray()));
            }
            if (automaton.isAccepting(state)) {
                add(state, end, Term.EMPTY_WORD);
            }
        }
    }

    static Optional<Term> shortest(Nfa automaton, Budget budget) {
        return shortest(
                automaton, new LetterSpelling(automaton.alphabet(), Pace.of(STEP, budget))::of, READABLE, budget);
    }

    static Optional<String> propertyPath(Nfa automaton, UnaryOperator<String> iri, Budget budget) {
        Alphabet alphabet = automaton.alphabet();
        if (alphabet.others() >= 0) {
            throw new IllegalArgumentException("a property path needs a closed alphabet");
        }
        Function<int[], Term> spelling = letters -> {
            List<Term> atoms = new ArrayList<>();
            for (int letter : letters) {
                for (String label : alphabet.labels(Alphabet.classOf(letter))) {
                    atoms.add(Term.atom((Alphabet.isInverse(letter) ? "^" : "") + iri.apply(label)));
                }
            }
            return Term.choice(atoms);
        };
        return shortest(automaton, spelling, RUNNABLE, budget)
                .map(term -> term.equals(Term.NOTHING)
                        ? UNUSED_IRI
                        : term.equals(Term.EMPTY_WORD) ? UNUSED_IRI + "?" : term.propertyPath());
    }

    private static Optional<Term> shortest(Nfa given, Function<int[], Term> spelling, int maxLength, Budget budget) {
        Pace pace = Pace.of(STEP, budget);
        Nfa forward = given.trim(pace);
        Nfa inverse = forward.inverse(pace);
        Nfa backward = Attempts.deterministicIfSmall(inverse, forward.stateCount(), budget);
        Map<IntArrayList, Term> spelt = new HashMap<>();
        Function<int[], Term> cached =
                letters -> spelt.computeIfAbsent(IntArrayList.newListWith(letters), key -> spelling.apply(letters));
        Term best = null;
        // The inverse automaton itself would only mirror the work.
        for (boolean reversed : backward.equals(inverse) ? new boolean[] {false} : new boolean[] {false, true}) {
            Nfa automaton = reversed ? backward : forward;
            for (int attempt = 0; attempt < attempts(automaton, maxLength); attempt++) {
                long limit = best == null ? maxLength : Math.min(maxLength, 2 * best.length() + 16);
                Term term = new StateElimination(automaton, reversed, cached, pace).run(attempt, limit, maxLength);
                if (term != null && (best == null || term.length() < best.length())) {
                    best = term;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static int attempts(Nfa automaton, int maxLength) {
        int states = automaton.stateCount();
        if (states > maxLength) {
            return 0; // Each state needs a character at the least.
        }
        int wanted = states > MAX_EXHAUSTIVE
                ? 16
                : 1 + IntStream.rangeClosed(1, states).reduce(1, (a, b) -> a * b);
        return Math.min(wanted, 1 + 1_000 / (1 + automaton.transitionCount()));
    }

    private record Candidate(double cost, int state, int version) {}

    /**
     * Returns null as soon as a part is longer than the limit, or all parts together have grown by twice the
     * greatest length. Attempt 0 is greedy. The others go through all orders of a few states, and else add seeded noise.
     */
    private @Nullable Term run(int attempt, long limit, int maxLength) {
        long totalLimit = total + 2L * maxLength;
        if (attempt > 0 && start <= MAX_EXHAUSTIVE) {
            IntArrayList left =
                    IntArrayList.newListWith(IntStream.range(0, start).toArray());
            for (int order = attempt - 1; left.notEmpty(); order /= left.size() + 1) {
                if (!eliminate(left.removeAtIndex(order % left.size()), limit, totalLimit)) {
                    return null;
                }
            }
            return out.get(start).getOrDefault(end, Term.NOTHING);
        }
        SplittableRandom noise = new SplittableRandom(attempt);
        PriorityQueue<Candidate> queue =
                new PriorityQueue<>(Comparator.comparingDouble(Candidate::cost).thenComparingInt(Candidate::state));
        int[] versions = new int[start];
        IntConsumer enqueue = state -> {
            if (state < start) {
                double factor = attempt == 0 ? 1 : Math.exp(noise.nextDouble() * (1 + attempt % 4));
                queue.add(new Candidate(cost(state) * factor, state, ++versions[state]));
            }
        };
        IntStream.range(0, start).forEach(enqueue);
        while (!queue.isEmpty()) {
            Candidate next = queue.remove();
            if (next.version() == versions[next.state()]) {
                if (!eliminate(next.state(), limit, totalLimit)) {
                    return null;
                }
                in.get(next.state()).keySet().forEach(enqueue::accept);
                out.get(next.state()).keySet().forEach(enqueue::accept);
            }
        }
        return out.get(start).getOrDefault(end, Term.NOTHING);
    }

    /** The text that removing a state adds, and a little of what it joins, so that a chain is joined in halves. */
    private double cost(int state) {
        Term loop = out.get(state).get(state);
        int own = loop == null ? 0 : 1;
        pace.spend(in.get(state).size() + out.get(state).size());
        double entries = in.get(state).size() - own;
        double exits = out.get(state).size() - own;
        long loopLength = loop == null ? 0 : loop.length();
        long entryLength = totalLength(in.get(state)) - loopLength;
        long exitLength = totalLength(out.get(state)) - loopLength;
        return entryLength * (exits - 0.9) + exitLength * (entries - 0.9) + loopLength * (entries * exits - 0.9);
    }

    private static long totalLength(Map<Integer, Term> edges) {
        long length = 0;
        for (Term term : edges.values()) {
            length += term.length();
        }
        return length;
    }

    private boolean eliminate(int state, long limit, long totalLimit) {
        Term loop = out.get(state).remove(state);
        in.get(state).remove(state);
        total -= totalLength(in.get(state)) + totalLength(out.get(state)) + (loop == null ? 0 : loop.length());
        Term middle = loop == null ? Term.EMPTY_WORD : Term.star(loop);
        out.get(state).keySet().forEach(target -> in.get(target).remove(state));
        for (Map.Entry<Integer, Term> entry : in.get(state).entrySet()) {
            out.get(entry.getKey()).remove(state);
            for (Map.Entry<Integer, Term> exit : out.get(state).entrySet()) {

                Term path = Term.sequence(
                        reversed
                                ? List.of(exit.getValue(), middle, entry.getValue())
                                : List.of(entry.getValue(), middle, exit.getValue()));
                Term sum = add(entry.getKey(), exit.getKey(), path);
                if (sum.length() > limit || total > totalLimit || sum.depth() > MAX_DEPTH) {
                    return false;
                }
            }
        }
        return true;
    }

    private Term add(int from, int to, Term term) {
        Term old = out.get(from).get(to);
        Term sum = old == null ? term : Term.choice(List.of(old, term));
        total += sum.length() - (old == null ? 0 : old.length());
        pace.spend(WORK_PER_TERM + sum.length());
        out.get(from).put(to, sum);
        in.get(to).put(from, sum);
        return sum;
    }
}
