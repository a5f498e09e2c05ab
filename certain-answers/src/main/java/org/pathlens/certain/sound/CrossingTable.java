package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Crossing;
import org.pathlens.automata.internal.Frontier;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.QueryAutomaton;
import org.pathlens.automata.internal.SetTable;

/**
 * The {@link Crossing crossings} of one query, numbered as words lead to them, so that views with common words share the work. A view's
 * minimal crossings are found by a breadth-first search with an antichain for each of its states. For n query states there are at most
 * 2^(4n²) crossings. The method is ours.
 */
final class CrossingTable {
    static final String STEP = "listing a view's crossings";

    final QueryAutomaton query;
    private final SetTable codes;
    private final LongIntHashMap successors = new LongIntHashMap();
    private final Pace pace;
    private final int empty;
    private final int[][] weaker;

    /** Makes an empty table. The state limit that counts is that of each search. */
    CrossingTable(QueryAutomaton query, Budget budget) {
        this.query = query;
        codes = new SetTable(STEP, budget.withMaxStates(Integer.MAX_VALUE));
        pace = Pace.of(STEP, budget);
        empty = codes.intern(Crossing.ofEmptyWord(query, budget).code());
        weaker = new int[query.stateCount()][];
    }

    int size() {
        return codes.size();
    }

    /** The states that a state simulates, itself included. */
    int[] weaker(int state) {
        if (weaker[state] == null) {
            weaker[state] = query.closeDownwards(new int[] {state});
        }
        return weaker[state];
    }

    /** All minimal crossings of a view, each with a shortest word, those with the fewest moves first. */
    Map<Crossing, int[]> minimal(Nfa view, boolean emptyWordAllowed, Budget budget) {
        Frontier frontier = new Frontier(codes::isSubset, STEP, budget);
        // The starts have places of their own, as the empty word must not outdo other words where it is not allowed.
        int states = view.stateCount();
        for (int state : view.initialStates()) {
            frontier.offer(states + state, empty, -1, 0);
        }
        int known = size();
        IntIntHashMap entryOf = new IntIntHashMap();
        for (int entry = frontier.poll(); entry >= 0; entry = frontier.poll()) {
            int state = frontier.place(entry) % states;
            if (view.isAccepting(state) && (emptyWordAllowed || frontier.place(entry) < states)) {
                entryOf.getIfAbsentPut(frontier.value(entry), entry);
            }
            for (int t = view.firstTransition(state); t < view.firstTransition(state + 1); t++) {
                frontier.offer(view.target(t), then(frontier.value(entry), view.letter(t)), entry, view.letter(t));
                if (size() - known >= budget.maxStates()) {
                    budget.checkStates(STEP, size() - known + 1L);
                }
            }
        }
        Map<Crossing, int[]> minimal = new LinkedHashMap<>();
        Arrays.stream(Antichains.minimal(entryOf.keySet().toArray(), codes::isSubset, STEP, budget))
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(number -> codes.get(number).length)
                        .thenComparingInt(entryOf::get))
                .forEach(number -> minimal.put(crossing(number), frontier.word(entryOf.get(number))));
        return minimal;
    }

    private Crossing crossing(int number) {
        return Crossing.decode(query, codes.get(number));
    }

    private int then(int number, int letter) {
        return successors.getIfAbsentPut(
                IntSets.pair(number, letter),
                () -> codes.intern(crossing(number).then(letter, pace).code()));
    }
}
