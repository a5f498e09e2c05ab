package org.pathlens.automata.internal;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;

/**
 * A query's automaton prepared for reasoning about sets of its states.
 *
 * <p>It is <em>saturated</em>: whatever leads to a state also leads to every state which that one simulates. The
 * language is the same, but sets of states come out closed downwards, so that plain inclusion between them sees what
 * simulation sees. On a deterministic automaton that is inclusion of languages. The device is ours, and left out above a
 * fixed size, as it can multiply the transitions by the number of states.
 */
public final class QueryAutomaton {
    private static final String STEP = "comparing the query's states";
    private static final int MAX_SIMULATED_STATES = 256;
    private static final int MAX_SIMULATED_TRANSITIONS = 8_192;

    private final Nfa plain;
    private final Nfa saturated;
    /** For each state, those that it simulates, itself included. */
    private final int[][] below;

    private QueryAutomaton(Nfa plain, int[][] below) {
        this.plain = plain;
        this.below = below;
        Nfa.Builder builder = Nfa.builder(plain.alphabet()).addStates(plain.stateCount());
        for (int state : closeDownwards(plain.initialStates())) {
            builder.initial(state);
        }
        for (int state = 0; state < plain.stateCount(); state++) {
            if (plain.isAccepting(state)) {
                builder.accepting(state);
            }
            for (int t = plain.firstTransition(state); t < plain.firstTransition(state + 1); t++) {
                for (int target : below[plain.target(t)]) {
                    builder.transition(state, plain.letter(t), target);
                }
            }
        }
        saturated = builder.build();
    }

    public static QueryAutomaton of(Nfa automaton, Budget budget) {
        // Two-way work is exponential in the square of the states, so there the smaller automaton always wins.
        int worthwhile = automaton.isTwoWay() ? automaton.stateCount() : Math.max(64, 2 * automaton.stateCount());
        Nfa plain = Attempts.deterministicIfSmall(automaton, worthwhile, budget);
        int[][] below = new int[plain.stateCount()][];
        if (below.length > MAX_SIMULATED_STATES || plain.transitionCount() > MAX_SIMULATED_TRANSITIONS) {
            Arrays.setAll(below, state -> new int[] {state});
        } else {
            Simulation simulation = new Simulation(plain, plain);
            Pace pace = Pace.of(STEP, budget);
            while (!simulation.isFinished()) {
                pace.spend(simulation.refine());
            }
            IntArrayList simulated = new IntArrayList();
            for (int state = 0; state < below.length; state++) {
                simulated.clear();
                for (int other = 0; other < below.length; other++) {
                    if (simulation.isBelow(other, state)) {
                        simulated.add(other);
                    }
                }
                below[state] = simulated.toArray();
            }
        }
        return new QueryAutomaton(plain, below);
    }

    /** The automaton as it is, with no state below another. */
    public static QueryAutomaton unsaturated(Nfa automaton) {
        int[][] below = new int[automaton.stateCount()][];
        Arrays.setAll(below, state -> new int[] {state});
        return new QueryAutomaton(automaton, below);
    }

    /** The automaton before saturation. It has the same states. */
    public Nfa plain() {
        return plain;
    }

    public Nfa saturated() {
        return saturated;
    }

    public int stateCount() {
        return plain.stateCount();
    }

    /** Whether a run in the second state can do all that a run in the first can. */
    public boolean isBelow(int state, int other) {
        return IntSets.contains(below[other], state);
    }

    /** The states that a state simulates, itself included. The array must not be changed. */
    public int[] below(int state) {
        return below[state];
    }

    public int[] closeDownwards(int[] states) {
        IntArrayList closed = new IntArrayList();
        for (int state : states) {
            closed.addAll(below[state]);
        }
        return IntSets.sorted(closed);
    }
}
