package org.pathlens.automata.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/**
 * One direction of an {@link Inclusion}: a {@link ProductSearch} whose work is counted. Once it has cost as much as a
 * {@link Simulation} is likely to, that is computed alongside. From then on a state is not followed if the judge holds one
 * that simulates it (Abdulla, Chen, Holík, Mayr and Vojnar, 2010), which settles automata that are built alike.
 */
final class InclusionSearch {
    /** A simulation looks at this many transitions in the time that the search takes for a unit of work. */
    private static final int TRANSITIONS_PER_UNIT = 8;
    /** A simulation takes a bit for each pair of states. */
    private static final long MAX_PAIRS = 1L << 27;

    private final Nfa words;
    private final SetAutomaton judge;
    private final ProductSearch search;
    private final Pace pace;
    private @Nullable Simulation simulation;
    private long simulationWork;
    private long allowed;

    InclusionSearch(Nfa words, SetAutomaton judge, String step, Budget budget) {
        this.words = words;
        this.judge = judge;
        this.search = ProductSearch.forRejected(words, judge, step, budget);
        this.pace = Pace.of(step, budget);
    }

    /** Does about so much more work, and returns whether the search has ended. */
    boolean endsWithin(long work) {
        allowed += work;
        while (search.work() + judge.work + judge.sets.work() < allowed) {
            if (!search.advance()) {
                return true;
            }
        }
        long states = words.stateCount();
        long onePass = states * judge.automaton.transitionCount() / TRANSITIONS_PER_UNIT;
        if (allowed > onePass && states * judge.automaton.stateCount() <= MAX_PAIRS) {
            simulate((allowed - onePass) * TRANSITIONS_PER_UNIT);
        }
        return false;
    }

    private void simulate(long mark) {
        Simulation relation = simulation != null ? simulation : new Simulation(words, judge.automaton);
        simulation = relation;
        while (!relation.isFinished() && simulationWork < mark) {
            long work = relation.refine();
            simulationWork += work;
            pace.spend(work);
        }
        if (relation.isFinished()) {
            search.skip((state, set) -> set != LazyDfa.DEAD && isSimulated(state, judge.sets.get(set), relation));
        }
    }

    private static boolean isSimulated(int state, int[] members, Simulation relation) {
        for (int member : members) {
            if (relation.isBelow(state, member)) {
                return true;
            }
        }
        return false;
    }

    Optional<int[]> word() {
        return search.word();
    }
}
