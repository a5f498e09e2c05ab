package org.pathlens.bench.baseline;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.Nfa;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.Graph;

/** What Tamashiro, Thomo and Venkatesh make of the automaton that {@link Escapes} builds, from its subset automaton. */
public final class Complement {
    private final Dfa subsets;
    private final Budget budget;

    /** Determinises B, with no subset dropped or merged. */
    public Complement(Nfa escapes, Budget budget) {
        this.subsets = escapes.determinise(budget);
        this.budget = budget;
    }

    public int subsetCount() {
        return subsets.stateCount();
    }

    /** Returns the minimal automaton of the rewriting. */
    public Dfa minimal() {
        return rewriting().minimise(budget);
    }

    /**
     * Returns the number of pairs of an object and a subset that walks in the extension reach, from any object and the
     * initial subset. Subsets from which no word is accepted are not counted.
     */
    public int productSize(Graph extension) {
        Dfa live = rewriting();
        Alphabet names = live.asNfa().alphabet();
        int[] letters = extension.labels().stream()
                .mapToInt(name -> Alphabet.letter(names.classOf(name), false))
                .toArray();
        int objects = extension.nodeCount();
        Adjacency tuples = extension.outgoing();
        LongArrayList queue =
                LongArrayList.newListWith(LongStream.range(0, objects).toArray());
        LongHashSet seen = LongHashSet.newSet(queue);
        for (int head = 0; head < queue.size(); head++) {
            int object = (int) (queue.get(head) % objects);
            int subset = (int) (queue.get(head) / objects);
            for (int tuple = tuples.first(object); tuple < tuples.first(object + 1); tuple++) {
                int next = live.step(subset, letters[tuples.label(tuple)]);
                long pair = (long) next * objects + tuples.neighbour(tuple);
                if (next >= 0 && seen.add(pair)) {
                    queue.add(pair);
                }
            }
        }
        return seen.size();
    }

    /** B has a step on every view from every state, so exchanging the accepting subsets complements it. */
    private Dfa rewriting() {
        Nfa all = subsets.asNfa();
        Nfa.Builder flipped =
                Nfa.builder(all.alphabet()).addStates(all.stateCount()).initial(0);
        all.forEachTransition(flipped::transition);
        IntStream.range(0, all.stateCount())
                .filter(state -> !all.isAccepting(state))
                .forEach(flipped::accepting);
        return flipped.build().trim().determinise(budget);
    }

    /** Returns whether two automata have the same states and transitions under the same numbers. */
    public static boolean identical(Nfa one, Nfa other) {
        return listing(one).equals(listing(other));
    }

    private static IntArrayList listing(Nfa automaton) {
        IntArrayList listing =
                IntArrayList.newListWith(automaton.initialStates().clone());
        IntStream.range(0, automaton.stateCount())
                .forEach(state -> listing.add(automaton.isAccepting(state) ? -1 : -2));
        automaton.forEachTransition((from, letter, to) -> listing.addAll(from, letter, to));
        return listing;
    }
}
