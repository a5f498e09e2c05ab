package org.pathlens.automata.internal;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.Budget;

/**
 * The closure of a query: the words whose linear database has its ends among the query's answers. This is
 * Shepherdson's automaton. A state holds the query states reached at the right end, and the loops: the pairs of query
 * states joined by a walk from the right end back to it. A one-way query has no loops, and this is its subset automaton.
 * For n query states there are at most 2^(n + n²) states, and a step takes up to cubic time.
 *
 * <p>In a set, a reached state q is the number q, and a loop from p to q is (p + 1) * n + q.
 */
public final class Closure extends SetAutomaton {
    private static final String STEP = "building the query's deterministic automaton";

    private final QueryAutomaton query;
    private final int width;
    private final boolean twoWay;
    private final Pace pace;

    public Closure(QueryAutomaton query, Budget budget) {
        super(query.saturated(), new SetTable(STEP, budget));
        this.query = query;
        this.width = automaton.stateCount();
        this.twoWay = Loops.arePossible(automaton, budget);
        this.pace = Pace.of(STEP, budget);
    }

    @Override
    public boolean accepts(int state) {
        for (int member : sets.get(state)) {
            if (member < width && automaton.isAccepting(member)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isBelow(int state, int other) {
        if (!twoWay) {
            return sets.isSubset(state, other);
        }
        int[] larger = sets.get(other);
        for (int member : sets.get(state)) {
            if (!IntSets.contains(larger, member) && !IntSets.contains(larger, member % width)) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected int successor(int state, int letter) {
        int[] members = sets.get(state);
        work += members.length + (twoWay ? width : 0);
        int reachedCount = 0;
        while (reachedCount < members.length && members[reachedCount] < width) {
            reachedCount++;
        }
        int[] arrived = IntSets.image(automaton, Arrays.copyOf(members, reachedCount), letter);
        if (arrived.length == 0 || !twoWay) {
            return arrived.length == 0 ? DEAD : sets.intern(arrived);
        }
        pace.spend(width);
        Loops loops = Loops.decode(members, reachedCount, width).after(automaton, letter, pace);
        int[] reached = loops.close(arrived);
        IntArrayList next = IntArrayList.newListWith(reached.clone());
        for (int from = 0; from < width; from++) {
            pace.spend(loops.from(from).length);
            for (int to : loops.from(from)) {
                // A loop says nothing new if it ends in a state that is reached anyway, or in a weaker one.
                if (!IntSets.contains(reached, to) && !query.isBelow(to, from)) {
                    next.add(Loops.encode(from, to, width));
                }
            }
        }
        return sets.intern(next.toArray());
    }
}
