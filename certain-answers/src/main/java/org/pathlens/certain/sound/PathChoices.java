package org.pathlens.certain.sound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.automata.internal.Crossing;
import org.pathlens.automata.internal.Frontier;
import org.pathlens.automata.internal.Pace;
import org.pathlens.automata.internal.QueryAutomaton;
import org.pathlens.automata.internal.SetTable;

/**
 * The paths worth giving to a view's tuple: a word for each minimal {@link Crossing} of the view, those with the fewest
 * moves first. Any other word helps the query at least as much as one of these.
 *
 * @param words a shortest word for each crossing, at most 64
 * @param moves the moves of all of them
 * @param firstMoves the moves of the first
 */
public record PathChoices(List<int[]> words, MoveTable moves, MoveTable firstMoves) {
    private static final String STEP = "listing a view's crossings";

    /** The choices, or nothing if finding them takes more than about the given number of crossings. */
    static Optional<PathChoices> of(
            QueryAutomaton query, Nfa view, boolean emptyWordAllowed, int effort, Budget budget) {
        return Attempts.within(
                        effort * (1 + view.stateCount() / 64),
                        budget,
                        small -> minimalCrossings(query, view, emptyWordAllowed, small))
                .filter(found -> found.size() <= Long.SIZE)
                .map(found -> {
                    List<Crossing> crossings = List.copyOf(found.keySet());
                    Pace pace = Pace.of(STEP, budget);
                    MoveTable all = new MoveTable(query, crossings, pace);
                    return new PathChoices(
                            List.copyOf(found.values()),
                            all,
                            crossings.size() <= 1 ? all : new MoveTable(query, crossings.subList(0, 1), pace));
                });
    }

    /** All minimal crossings of a view, each with a shortest word, those with the fewest moves first. */
    public static Map<Crossing, int[]> minimalCrossings(
            QueryAutomaton query, Nfa view, boolean emptyWordAllowed, Budget budget) {
        SetTable table = new SetTable(STEP, budget);
        Frontier frontier = new Frontier(table::isSubset, STEP, budget);
        int empty = table.intern(Crossing.ofEmptyWord(query, budget).code());
        // The starts have places of their own, as the empty word must not outdo other words where it is not allowed.
        int states = view.stateCount();
        for (int state : view.initialStates()) {
            frontier.offer(states + state, empty, -1, 0);
        }
        Pace pace = Pace.of(STEP, budget);
        IntIntHashMap entryOf = new IntIntHashMap();
        for (int entry = frontier.poll(); entry >= 0; entry = frontier.poll()) {
            int state = frontier.place(entry) % states;
            if (view.isAccepting(state) && (emptyWordAllowed || frontier.place(entry) < states)) {
                entryOf.getIfAbsentPut(frontier.value(entry), entry);
            }
            Crossing crossing = Crossing.decode(query, table.get(frontier.value(entry)));
            for (int t = view.firstTransition(state); t < view.firstTransition(state + 1); t++) {
                frontier.offer(
                        view.target(t),
                        table.intern(crossing.then(view.letter(t), pace).code()),
                        entry,
                        view.letter(t));
            }
        }
        Map<Crossing, int[]> minimal = new LinkedHashMap<>();
        Arrays.stream(Antichains.minimal(entryOf.keySet().toArray(), table::isSubset, STEP, budget))
                .boxed()
                .sorted(Comparator.comparingInt(number -> table.get(number).length))
                .forEach(number ->
                        minimal.put(Crossing.decode(query, table.get(number)), frontier.word(entryOf.get(number))));
        return minimal;
    }
}
