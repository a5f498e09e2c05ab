package org.pathlens.rewriting;

import java.util.Arrays;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Frontier;
import org.pathlens.rewriting.internal.Problem;

/** Builds the automaton for the words of view names with some expansion in a one-way query. */
final class Possibility {
    private static final String STEP = "building the possibility rewriting";

    private Possibility() {}

    /** It has the query's states, and a view leads wherever one of its words does. */
    static Nfa of(Problem problem) {
        Nfa query = problem.prepared().plain();
        Nfa.Builder builder = Nfa.builder(problem.names()).addStates(query.stateCount());
        Arrays.stream(query.initialStates()).forEach(builder::initial);
        int[] viewLetters = problem.viewLetters();
        for (int state = 0; state < query.stateCount(); state++) {
            problem.budget().check(STEP);
            if (query.isAccepting(state)) {
                builder.accepting(state);
            }
            for (int viewLetter : viewLetters) {
                addTransitions(problem, state, viewLetter, builder);
            }
        }
        return builder.build().trim();
    }

    private static void addTransitions(Problem problem, int start, int viewLetter, Nfa.Builder builder) {
        Nfa query = problem.prepared().plain();
        Nfa view = problem.expansion(viewLetter);
        Frontier frontier =
                new Frontier((larger, smaller) -> problem.prepared().isBelow(smaller, larger), STEP, problem.budget());
        for (int state : view.initialStates()) {
            frontier.offer(state, start, -1, 0);
        }
        for (int entry = frontier.poll(); entry >= 0; entry = frontier.poll()) {
            int state = frontier.place(entry);
            if (view.isAccepting(state)) {
                builder.transition(start, viewLetter, frontier.value(entry));
            }
            for (int t = view.firstTransition(state); t < view.firstTransition(state + 1); t++) {
                int place = view.target(t);
                query.forEachTarget(frontier.value(entry), view.letter(t), next -> frontier.offer(place, next, -1, 0));
            }
        }
    }
}
