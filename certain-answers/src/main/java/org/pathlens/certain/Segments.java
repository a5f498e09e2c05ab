package org.pathlens.certain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Word;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.automata.internal.Frontier;
import org.pathlens.automata.internal.LazyDfa;

/**
 * The segments that a database needs. Any database that fits can be unravelled into the paths that witness its sound tuples,
 * cut at the named objects. So a segment is there to take a sound view's automaton from one state to another, and of those
 * that do, only the ones with a minimal signature are needed. In a closed domain a segment is one edge.
 *
 * <p>A <em>summary</em> is numbered like a segment, but stands for a tuple's whole path, wherever that runs. Saying that each
 * tuple has one rules out nothing, and spares the solver from finding the same out for every possible inner node.
 */
final class Segments {
    private static final String STEP = "listing the kinds of path between two objects";
    private static final int MAX_SUMMARY_STATES = 300;
    private static final int MAX_SUMMARIES = 12;
    static final int NO_SUMMARY = -1;

    /** A segment that takes an automaton from one state to another by a word, from its left end or from its right end. */
    record Use(int from, int to, int segment, boolean fromRight, Word word) {}

    private record Segment(Signatures table, int signature, int summarised) {}

    final Signatures signatures;
    private final Map<Integer, Nfa> watched;
    private final boolean closed;
    private final Budget budget;
    private final List<Segment> segments = new ArrayList<>();
    private final IntIntHashMap segmentOf = new IntIntHashMap();

    Segments(Map<Integer, Nfa> watched, Alphabet labels, boolean closed, Budget budget) {
        this.signatures = new Signatures(watched, labels, Signatures.Inner.FRESH, budget);
        this.watched = watched;
        this.closed = closed;
        this.budget = budget;
    }

    int count() {
        return segments.size();
    }

    /** The view whose tuples a summary is for, or {@link #NO_SUMMARY}. */
    int summarised(int segment) {
        return segments.get(segment).summarised();
    }

    void forEachMove(int segment, Signatures.MoveSink sink) {
        segments.get(segment).table().forEachMove(segments.get(segment).signature(), sink);
    }

    /** Adds the segments that an automaton's runs need, and returns how it uses them. */
    List<Use> add(Nfa automaton) {
        List<Use> uses = new ArrayList<>();
        for (int from = 0; from < automaton.stateCount(); from++) {
            for (Map.Entry<Integer, Map<Integer, int[]>> at :
                    minimalWords(signatures, automaton, from, closed, budget).entrySet()) {
                for (Map.Entry<Integer, int[]> found : at.getValue().entrySet()) {
                    uses.add(use(from, at.getKey(), found.getKey(), found.getValue()));
                }
            }
        }
        return uses;
    }

    /** Adds the summaries of a view's words but the empty one, and returns their numbers, unless there are too many. */
    Optional<int[]> addSummaries(int view, Nfa automaton) {
        return Attempts.within(MAX_SUMMARY_STATES, budget, small -> {
                    Signatures table = new Signatures(watched, signatures.alphabet(), Signatures.Inner.UNKNOWN, small);
                    IntArrayList ends = new IntArrayList();
                    for (int start : automaton.initialStates()) {
                        minimalWords(table, automaton, start, false, small)
                                .forEach((state, words) -> words.keySet().stream()
                                        .filter(signature -> automaton.isAccepting(state))
                                        .forEach(ends::add));
                    }
                    return Arrays.stream(Antichains.minimal(ends.toArray(), table::isBelow, STEP, small))
                            .mapToObj(signature -> new Segment(table, signature, view))
                            .toList();
                })
                .filter(found -> found.size() <= MAX_SUMMARIES)
                .map(found -> {
                    segments.addAll(found);
                    return IntStream.range(count() - found.size(), count()).toArray();
                });
    }

    /** For each state that words lead to from a start, their minimal signatures, each with a shortest word. */
    private static Map<Integer, Map<Integer, int[]>> minimalWords(
            Signatures table, Nfa automaton, int from, boolean oneLetter, Budget budget) {
        Frontier frontier = new Frontier(table::isBelow, STEP, budget);
        Map<Integer, IntIntHashMap> entriesAt = new TreeMap<>();
        int start = frontier.offer(from, table.initial(), -1, 0);
        for (int entry = frontier.poll(); entry >= 0; entry = frontier.poll()) {
            int state = frontier.place(entry);
            if (entry != start) {
                entriesAt.computeIfAbsent(state, key -> new IntIntHashMap()).put(frontier.value(entry), entry);
            }
            for (int t = automaton.firstTransition(state);
                    t < automaton.firstTransition(state + 1) && (entry == start || !oneLetter);
                    t++) {
                int next = table.step(frontier.value(entry), automaton.letter(t));
                if (next != LazyDfa.DEAD) {
                    frontier.offer(automaton.target(t), next, entry, automaton.letter(t));
                }
            }
        }
        Map<Integer, Map<Integer, int[]>> words = new TreeMap<>();
        entriesAt.forEach((state, entries) -> {
            for (int signature : Antichains.minimal(entries.keySet().toArray(), table::isBelow, STEP, budget)) {
                words.computeIfAbsent(state, key -> new TreeMap<>())
                        .put(signature, frontier.word(entries.get(signature)));
            }
        });
        return words;
    }

    private Use use(int from, int to, int signature, int[] word) {
        // An edge that is crossed backwards is the same edge, and should be the same variable.
        boolean fromRight = word.length == 1 && Alphabet.isInverse(word[0]);
        int own = fromRight ? signatures.step(signatures.initial(), Alphabet.inverse(word[0])) : signature;
        int segment = segmentOf.getIfAbsentPut(own, count());
        if (segment == count()) {
            segments.add(new Segment(signatures, own, NO_SUMMARY));
        }
        return new Use(from, to, segment, fromRight, signatures.alphabet().word(word));
    }
}
