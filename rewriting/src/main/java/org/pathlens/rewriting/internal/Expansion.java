package org.pathlens.rewriting.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.IntSets;

/** Replaces the view names in an automaton by the views' words. */
public final class Expansion {
    private static final String STEP = "expanding the rewriting";

    private Expansion() {}

    /**
     * An automaton over labels for the expansions in which no view stands for the empty word. In a maximal rewriting
     * such a view can be skipped, so these are all its expansions. Transitions with one letter and one target share a
     * copy of the view.
     */
    public static Nfa of(Nfa overViews, Problem problem) {
        Nfa.Builder builder = Nfa.builder(problem.labels()).addStates(overViews.stateCount());
        Arrays.stream(overViews.initialStates()).forEach(builder::initial);
        IntStream.range(0, overViews.stateCount())
                .filter(overViews::isAccepting)
                .forEach(builder::accepting);
        LongIntHashMap copies = new LongIntHashMap();
        overViews.forEachTransition((source, viewLetter, target) -> {
            Nfa view = problem.expansion(viewLetter);
            int copy = copies.getIfAbsentPut(
                    IntSets.pair(target, viewLetter), () -> copy(view, target, builder, problem.budget()));
            for (int state : view.initialStates()) {
                link(view, state, source, copy, target, builder);
            }
        });
        return builder.build().trim();
    }

    private static int copy(Nfa view, int exit, Nfa.Builder builder, Budget budget) {
        int first = builder.addState();
        budget.checkStates(STEP, (long) first + view.stateCount());
        builder.addStates(view.stateCount() - 1);
        for (int state = 0; state < view.stateCount(); state++) {
            link(view, state, first + state, first, exit, builder);
        }
        return first;
    }

    /** Gives a source the transitions of a view's state, into a copy of the view and on to its exit. */
    private static void link(Nfa view, int state, int source, int copy, int exit, Nfa.Builder builder) {
        for (int t = view.firstTransition(state); t < view.firstTransition(state + 1); t++) {
            builder.transition(source, view.letter(t), copy + view.target(t));
            if (view.isAccepting(view.target(t))) {
                builder.transition(source, view.letter(t), exit);
            }
        }
    }
}
