package org.pathlens.certain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Word;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Frontier;
import org.pathlens.automata.internal.LazyDfa;

/**
 * The segments that a database needs. Any database that fits can be unravelled into the paths that witness its sound tuples,
 * cut at the named objects. So a segment is there to take a sound view's automaton from one state to another, and of those
 * that do, only the ones with a minimal signature are needed. In a closed domain a segment is one edge.
 */
final class Segments {
    private static final String STEP = "listing the kinds of path between two objects";

    /** A segment that takes an automaton from one state to another by a word, from its left end or from its right end. */
    record Use(int from, int to, int segment, boolean fromRight, Word word) {}

    final Signatures signatures;
    private final boolean closed;
    private final Budget budget;
    private final IntArrayList signatureOf = new IntArrayList();
    private final IntIntHashMap segmentOf = new IntIntHashMap();

    Segments(Signatures signatures, boolean closed, Budget budget) {
        this.signatures = signatures;
        this.closed = closed;
        this.budget = budget;
    }

    int count() {
        return signatureOf.size();
    }

    int signature(int segment) {
        return signatureOf.get(segment);
    }

    /** Adds the segments that an automaton's runs need, and returns how it uses them. */
    List<Use> add(Nfa automaton) {
        List<Use> uses = new ArrayList<>();
        for (int from = 0; from < automaton.stateCount(); from++) {
            Frontier frontier = new Frontier(signatures::isBelow, STEP, budget);
            Map<Integer, IntIntHashMap> entriesAt = new TreeMap<>();
            int start = frontier.offer(from, signatures.initial(), -1, 0);
            for (int entry = frontier.poll(); entry >= 0; entry = frontier.poll()) {
                int state = frontier.place(entry);
                if (entry != start) {
                    entriesAt.computeIfAbsent(state, key -> new IntIntHashMap()).put(frontier.value(entry), entry);
                }
                for (int t = automaton.firstTransition(state);
                        t < automaton.firstTransition(state + 1) && (entry == start || !closed);
                        t++) {
                    int next = signatures.step(frontier.value(entry), automaton.letter(t));
                    if (next != LazyDfa.DEAD) {
                        frontier.offer(automaton.target(t), next, entry, automaton.letter(t));
                    }
                }
            }
            for (Map.Entry<Integer, IntIntHashMap> at : entriesAt.entrySet()) {
                for (int signature :
                        Antichains.minimal(at.getValue().keySet().toArray(), signatures::isBelow, STEP, budget)) {
                    uses.add(use(
                            from,
                            at.getKey(),
                            signature,
                            frontier.word(at.getValue().get(signature))));
                }
            }
        }
        return uses;
    }

    private Use use(int from, int to, int signature, int[] word) {
        // An edge that is crossed backwards is the same edge, and should be the same variable.
        boolean fromRight = word.length == 1 && Alphabet.isInverse(word[0]);
        int own = fromRight ? signatures.step(signatures.initial(), Alphabet.inverse(word[0])) : signature;
        int segment = segmentOf.getIfAbsentPut(own, count());
        if (segment == count()) {
            signatureOf.add(own);
        }
        return new Use(from, to, segment, fromRight, signatures.alphabet().word(word));
    }
}
