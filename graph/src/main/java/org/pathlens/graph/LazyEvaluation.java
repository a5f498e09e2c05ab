package org.pathlens.graph;

import java.util.Arrays;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LazyAutomaton;
import org.pathlens.automata.internal.NumberedStates;
import org.pathlens.graph.internal.LazyProduct;
import org.pathlens.graph.internal.ProductAnswers;
import org.pathlens.graph.internal.Scope;

/**
 * Evaluates a {@link LazyAutomaton} as {@link Evaluation} does a query, making only the states that a graph's walks lead
 * to (Tamashiro, Thomo and Venkatesh, section 5.2). It keeps them for later graphs, so one thread at a time may use it.
 */
public final class LazyEvaluation {
    private final NumberedStates<?> states;
    private final Budget budget;

    private LazyEvaluation(NumberedStates<?> states, Budget budget) {
        this.states = states;
        this.budget = budget;
    }

    /** Prepares an automaton. The budget covers every later evaluation. */
    public static LazyEvaluation of(LazyAutomaton<?> automaton, Budget budget) {
        return new LazyEvaluation(new NumberedStates<>(automaton, budget), budget);
    }

    /** Returns all answers. Edges whose labels the automaton does not read are not crossed. */
    public Answers on(Graph graph) {
        return on(graph, Endpoints.any());
    }

    /**
     * Returns the answers with the given endpoints.
     *
     * @throws InputException if an endpoint is not among the graph's nodes
     */
    public Answers on(Graph graph, Endpoints endpoints) {
        int[] classOfLabel =
                graph.labels().stream().mapToInt(states.alphabet()::classOf).toArray();
        boolean twoWay = Arrays.stream(states.letters()).anyMatch(Alphabet::isInverse);
        return new ProductAnswers(
                graph, new LazyProduct(graph, states, classOfLabel, twoWay), Scope.of(endpoints, graph), budget);
    }
}
