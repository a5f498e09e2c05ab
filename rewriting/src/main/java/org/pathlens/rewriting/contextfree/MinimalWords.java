package org.pathlens.rewriting.contextfree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.LongDoubleHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Grammar;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.QueryAutomaton;

/**
 * Finds a word for each minimal crossing of a grammar, as a least fixed point that takes short words first. Crossings
 * compose and composition is monotone, so each state needs only an antichain of them. With c crossings kept for a state,
 * each call takes c² compositions; c can be exponential in the square of the query's states. The method is ours.
 */
final class MinimalWords {
    private static final String STEP = "listing the crossings of a view's rules";
    /** A longer word is replaced by a short one with its crossing, which the grammar need not have. */
    static final int MAX_LENGTH = 10_000;

    /** A word that leads from the entry of a rule to one of its states. */
    private record Prefix(int entry, int state, int crossing, Derivation word) {}

    private record CallSite(int source, int next) {}

    private final Grammar grammar;
    private final Nfa steps;
    private final CrossingTable crossings;
    private final Budget budget;

    /** For each state, the minimal prefixes that have been followed. */
    private final List<List<Prefix>> prefixes;
    /** For each entry, the minimal whole words of its rule. */
    private final List<List<Prefix>> words;

    private final List<List<CallSite>> callSites;

    private final Queue<Prefix> queue = new PriorityQueue<>(
            Comparator.comparingDouble(prefix -> prefix.word().derivedLength()));
    /** For each state and crossing, the least length that has been queued. */
    private final LongDoubleHashMap queued = new LongDoubleHashMap();

    private MinimalWords(Grammar grammar, QueryAutomaton query, Budget budget) {
        this.grammar = grammar;
        this.steps = grammar.steps();
        this.crossings = new CrossingTable(query, STEP, budget);
        this.budget = budget;
        prefixes = listForEachState();
        words = listForEachState();
        callSites = listForEachState();
    }

    /** The words of a grammar that has one. The empty word is among them if the grammar has it. */
    static List<Derivation> of(Grammar grammar, QueryAutomaton query, Budget budget) {
        return new MinimalWords(grammar, query, budget).find();
    }

    private <T> List<List<T>> listForEachState() {
        return Stream.<List<T>>generate(ArrayList::new)
                .limit(steps.stateCount())
                .toList();
    }

    private List<Derivation> find() {
        int start = steps.initialStates()[0];
        enter(start);
        for (int state = 0; state < steps.stateCount(); state++) {
            for (Grammar.Call call : grammar.calls(state)) {
                callSites.get(call.entry()).add(new CallSite(state, call.next()));
                enter(call.entry());
            }
        }
        while (!queue.isEmpty()) {
            budget.checkStates(STEP, queued.size());
            Prefix prefix = shortened(queue.remove());
            if (admit(prefix, prefixes.get(prefix.state()))) {
                follow(prefix);
            }
        }
        return words.get(start).stream().map(Prefix::word).toList();
    }

    private void enter(int entry) {
        offer(new Prefix(entry, entry, CrossingTable.EMPTY_WORD, Derivation.EMPTY));
    }

    private void follow(Prefix prefix) {
        int state = prefix.state();
        for (int t = steps.firstTransition(state); t < steps.firstTransition(state + 1); t++) {
            int letter = steps.letter(t);
            offer(new Prefix(
                    prefix.entry(),
                    steps.target(t),
                    crossings.thenLetter(prefix.crossing(), letter),
                    prefix.word().then(Derivation.of(new int[] {letter}, 1))));
        }
        for (Grammar.Call call : grammar.calls(state)) {
            words.get(call.entry()).forEach(called -> join(prefix, called, call.next()));
        }
        if (steps.isAccepting(state) && admit(prefix, words.get(prefix.entry()))) {
            for (CallSite site : callSites.get(prefix.entry())) {
                prefixes.get(site.source()).forEach(caller -> join(caller, prefix, site.next()));
            }
        }
    }

    private void join(Prefix caller, Prefix called, int next) {
        offer(new Prefix(
                caller.entry(),
                next,
                crossings.then(caller.crossing(), called.crossing()),
                caller.word().then(called.word())));
    }

    private void offer(Prefix prefix) {
        long key = IntSets.pair(prefix.state(), prefix.crossing());
        double length = prefix.word().derivedLength();
        if ((!queued.containsKey(key) || length < queued.get(key))
                && !isOutdone(prefix, prefixes.get(prefix.state()))) {
            queued.put(key, length);
            queue.add(prefix);
        }
    }

    /** Adds to an antichain, unless that has something below. */
    private boolean admit(Prefix prefix, List<Prefix> antichain) {
        if (isOutdone(prefix, antichain)) {
            return false;
        }
        antichain.removeIf(other -> crossings.isBelow(prefix.crossing(), other.crossing()));
        antichain.add(prefix);
        return true;
    }

    private boolean isOutdone(Prefix prefix, List<Prefix> antichain) {
        return antichain.stream().anyMatch(other -> crossings.isBelow(other.crossing(), prefix.crossing()));
    }

    private Prefix shortened(Prefix prefix) {
        Derivation word = prefix.word();
        if (word.length() <= MAX_LENGTH) {
            return prefix;
        }
        Derivation shorter = Derivation.of(crossings.withoutLoops(word.letters()), word.derivedLength());
        return new Prefix(prefix.entry(), prefix.state(), prefix.crossing(), shorter);
    }
}
