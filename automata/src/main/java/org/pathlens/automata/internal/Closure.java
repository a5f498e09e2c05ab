package org.pathlens.automata.internal;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/**
 * The closure of a query: the words whose linear database has its ends among the query's answers. This is
 * Shepherdson's automaton. A state holds the query states reached at the right end, and the loops: the pairs of query
 * states joined by a walk from the right end back to it. A one-way query has no loops, and this is its subset automaton.
 */
public final class Closure extends LazyDfa {
    private static final String STEP = "building the query's deterministic automaton";

    private final QueryAutomaton query;
    private final Nfa automaton;
    private final int width;
    private final boolean twoWay;
    private final Pace pace;
    /** A reached state q is the number q, and a loop from p to q is (p + 1) * width + q. */
    private final SetTable states;

    private long work;

    public Closure(QueryAutomaton query, Budget budget) {
        super(query.plain().alphabet());
        this.query = query;
        this.automaton = query.saturated();
        this.width = automaton.stateCount();
        this.twoWay = Loops.arePossible(automaton, budget);
        this.pace = Pace.of(STEP, budget);
        this.states = new SetTable(STEP, budget);
    }

    @Override
    public int initial() {
        return states.intern(automaton.initialStates());
    }

    @Override
    public boolean accepts(int state) {
        for (int member : states.get(state)) {
            if (member < width && automaton.isAccepting(member)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isBelow(int state, int other) {
        if (!twoWay) {
            return states.isSubset(state, other);
        }
        int[] larger = states.get(other);
        for (int member : states.get(state)) {
            if (!IntSets.contains(larger, member) && !IntSets.contains(larger, member % width)) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected int successor(int state, int letter) {
        int[] members = states.get(state);
        work += members.length + (twoWay ? width : 0);
        int reachedCount = 0;
        while (reachedCount < members.length && members[reachedCount] < width) {
            reachedCount++;
        }
        int[] arrived = IntSets.image(automaton, Arrays.copyOf(members, reachedCount), letter);
        if (arrived.length == 0 || !twoWay) {
            return arrived.length == 0 ? DEAD : states.intern(arrived);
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
        return states.intern(next.toArray());
    }

    @Override
    long work() {
        return work;
    }
}
