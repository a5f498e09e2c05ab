package org.pathlens.automata.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/**
 * Lists the crossings of an automaton's words, each with a shortest word, by a breadth-first search of pairs of a state
 * and a crossing. Their number can be exponential in the square of the query's states. The search is ours.
 *
 * @param queryLetter for each letter of the words, the letter that the query reads it as
 */
public record CrossingSearch(QueryAutomaton query, IntUnaryOperator queryLetter, Budget budget) {
    private static final String STEP = "listing a view's crossings";

    /** The crossings that have no other below them, those with the fewest moves first. */
    public Map<Crossing, int[]> minimal(Nfa words, boolean emptyWordAllowed) {
        SetTable table = new SetTable(STEP, budget);
        return best(words, emptyWordAllowed, table, table::isSubset);
    }

    /** All crossings, those with the fewest moves first. */
    public Map<Crossing, int[]> all(Nfa words) {
        return best(words, true, new SetTable(STEP, budget), (crossing, other) -> crossing == other);
    }

    private Map<Crossing, int[]> best(Nfa words, boolean emptyWordAllowed, SetTable table, Frontier.Order order) {
        Frontier frontier = new Frontier(order, STEP, budget);
        int empty = table.intern(Crossing.ofEmptyWord(query, budget).code());
        // The starts have places of their own, as the empty word must not outdo other words where it is not allowed.
        int states = words.stateCount();
        for (int state : words.initialStates()) {
            frontier.offer(states + state, empty, -1, 0);
        }
        Pace pace = Pace.of(STEP, budget);
        IntIntHashMap entryOf = new IntIntHashMap();
        for (int entry = frontier.poll(); entry >= 0; entry = frontier.poll()) {
            int state = frontier.place(entry) % states;
            if (words.isAccepting(state) && (emptyWordAllowed || frontier.place(entry) < states)) {
                entryOf.getIfAbsentPut(frontier.value(entry), entry);
            }
            Crossing crossing = Crossing.decode(query, table.get(frontier.value(entry)));
            for (int t = words.firstTransition(state); t < words.firstTransition(state + 1); t++) {
                Crossing longer = crossing.then(queryLetter.applyAsInt(words.letter(t)), pace);
                frontier.offer(words.target(t), table.intern(longer.code()), entry, words.letter(t));
            }
        }
        Map<Crossing, int[]> found = new LinkedHashMap<>();
        Arrays.stream(Antichains.minimal(entryOf.keySet().toArray(), order, STEP, budget))
                .boxed()
                .sorted(Comparator.comparingInt(number -> table.get(number).length))
                .forEach(number ->
                        found.put(Crossing.decode(query, table.get(number)), frontier.word(entryOf.get(number))));
        return found;
    }
}
