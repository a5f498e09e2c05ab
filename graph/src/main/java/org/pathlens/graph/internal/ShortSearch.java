package org.pathlens.graph.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.pathlens.automata.Budget;
import org.pathlens.automata.internal.Pace;

/**
 * Finds the answers of a source that reaches only a few vertices of a {@link Product}, by a plain search with no table.
 * In a large sparse graph most sources are such, and share too little for a {@link Condensation} to pay.
 *
 * <p>Each source earns a fixed credit, each step spends some, and a search that is given up spends more. Without credit
 * none is tried, so all searches together take time linear in the sources, plus one vertex's edges. The scheme is ours.
 */
final class ShortSearch implements Product.Sink {
    /** The tables of a condensation for fewer nodes fit the processor's caches, and it is as quick. */
    private static final int MIN_NODES = 1 << 16;

    private static final int SOURCES_PER_TASK = 1024;
    private static final int MAX_STEPS = 48;
    private static final int CREDIT_PER_SOURCE = 8;
    private static final int MAX_CREDIT = 1 << 14;
    /** What a step costs if it was in vain. */
    private static final int PENALTY = 16;

    private final Product product;
    private final Scope scope;
    private final Pace pace;
    private final int[] initialStates;

    private final int[] nodes = new int[MAX_STEPS];
    private final int[] states = new int[MAX_STEPS];
    private final int[] answers = new int[MAX_STEPS];
    private int size;
    private int answerCount;
    private long steps;
    private long credit;

    ShortSearch(Product product, Scope scope, Budget budget) {
        this.product = product;
        this.scope = scope;
        this.pace = Pace.of("walking the graph", budget);
        this.initialStates = product.initialStates();
        this.credit = product.nodeCount() < MIN_NODES ? Long.MIN_VALUE : 0;
    }

    /**
     * Counts the answers of those sources in the scope that a short search settles, on several threads if the product
     * allows it.
     *
     * @param left gains the other sources
     */
    static long count(Product product, Scope scope, Budget budget, BitSet left) {
        int end = scope.endOfSources(product.nodeCount());
        if (end - scope.firstSource() < MIN_NODES) {
            left.set(scope.firstSource(), end);
            return 0;
        }
        AtomicInteger next = new AtomicInteger(scope.firstSource());
        AtomicLong total = new AtomicLong();
        Workers.run(product.isThreadSafe() ? budget.threads() : 1, () -> {
            ShortSearch search = new ShortSearch(product, scope, budget);
            BitSet failed = new BitSet();
            for (int first = next.getAndAdd(SOURCES_PER_TASK); first < end; first = next.getAndAdd(SOURCES_PER_TASK)) {
                total.addAndGet(search.count(first, Math.min(end, first + SOURCES_PER_TASK), failed));
            }
            synchronized (total) {
                left.or(failed);
            }
        });
        return total.get();
    }

    private long count(int first, int end, BitSet failed) {
        long count = 0;
        for (int source = first; source < end; source++) {
            if (tryFrom(source)) {
                count += answerCount;
            } else {
                failed.set(source);
            }
        }
        return count;
    }

    /** Returns whether all answers of a source were found. */
    boolean tryFrom(int source) {
        credit = Math.min(credit + CREDIT_PER_SOURCE, MAX_CREDIT);
        if (credit < 0) {
            return false;
        }
        size = 0;
        answerCount = 0;
        steps = 0;
        for (int state : initialStates) {
            accept(source, state);
        }
        for (int next = 0; next < size && steps <= MAX_STEPS; next++) {
            if (product.accepts(states[next]) && scope.allowsTarget(nodes[next])) {
                addAnswer(nodes[next]);
            }
            product.successors(nodes[next], states[next], this);
        }
        pace.spend(1 + steps);
        credit -= steps <= MAX_STEPS ? steps : PENALTY * steps;
        return steps <= MAX_STEPS;
    }

    @Override
    public void accept(int node, int state) {
        if (++steps > MAX_STEPS) {
            return;
        }
        int isNew = 1;
        for (int i = 0; i < size; i++) {
            isNew &= isNotZero((nodes[i] ^ node) | (states[i] ^ state));
        }
        nodes[size] = node;
        states[size] = state;
        size += isNew;
    }

    private void addAnswer(int node) {
        int isNew = 1;
        for (int i = 0; i < answerCount; i++) {
            isNew &= isNotZero(answers[i] ^ node);
        }
        answers[answerCount] = node;
        answerCount += isNew;
    }

    /** 1 or 0, without a branch: repeats are so rare that the compiler would drop theirs, and start again at the first. */
    private static int isNotZero(int bits) {
        return (bits | -bits) >>> 31;
    }

    int answerCount() {
        return answerCount;
    }

    /** The answers of the last source, in order, in the first places of an array that is used again. */
    int[] sortedAnswers() {
        Arrays.sort(answers, 0, answerCount);
        return answers;
    }
}
