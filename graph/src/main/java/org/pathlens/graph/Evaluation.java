package org.pathlens.graph;

import java.util.ArrayList;
import java.util.List;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.graph.internal.NfaProduct;
import org.pathlens.graph.internal.Product;
import org.pathlens.graph.internal.ProductAnswers;
import org.pathlens.graph.internal.Scope;
import org.pathlens.graph.internal.Swapped;

/**
 * Evaluates a query on databases, by reachability in the product of the graph with the query's nondeterministic
 * automaton. One source or one target takes time linear in the part of the product that it reaches; all pairs take that
 * once for every 64 sources, on a product whose cycles are condensed. Immutable.
 */
public final class Evaluation {
    private final Nfa automaton;
    private final Budget budget;

    private Evaluation(Nfa automaton, Budget budget) {
        this.automaton = automaton;
        this.budget = budget;
    }

    /** Prepares a query, within the standard budget. */
    public static Evaluation of(Query query) {
        return of(query, Budget.standard());
    }

    /** Prepares a query. The budget also covers every later evaluation. */
    public static Evaluation of(Query query, Budget budget) {
        return of(query.toNfa(Alphabet.of(query.declarations(), List.of(query)), budget), budget);
    }

    /** Prepares a query that is given as an automaton. The budget covers every later evaluation. */
    public static Evaluation of(Nfa automaton, Budget budget) {
        return new Evaluation(automaton, budget);
    }

    /**
     * Returns all answers.
     *
     * @throws InputException if the query's alphabet is closed, and the database has a label outside it
     */
    public Answers on(Graph database) {
        return on(database, Endpoints.any());
    }

    /**
     * Returns the answers with the given endpoints. One that the database lacks matches itself by the empty word, as in
     * SPARQL.
     *
     * @throws InputException if the query's alphabet is closed, and the database has a label outside it
     */
    public Answers on(Graph database, Endpoints endpoints) {
        for (String label : database.labels()) {
            if (automaton.alphabet().classOf(label) < 0) {
                throw new InputException(
                        "the graph has the label " + Tokens.spell(label) + ", which is not among the declared labels");
            }
        }
        List<String> fixed = new ArrayList<>();
        endpoints.source().ifPresent(fixed::add);
        endpoints.target().ifPresent(fixed::add);
        if (fixed.stream().anyMatch(node -> database.node(node) < 0)) {
            Graph.Builder isolated = Graph.builder();
            fixed.forEach(isolated::addNode);
            return on(isolated.build(), endpoints);
        }
        Scope scope = Scope.of(endpoints, database);
        if (scope.source() == Scope.ANY && scope.target() != Scope.ANY) {
            Product backwards = new NfaProduct(database, automaton.inverse());
            return new Swapped(new ProductAnswers(database, backwards, new Scope(scope.target(), Scope.ANY), budget));
        }
        return new ProductAnswers(database, new NfaProduct(database, automaton), scope, budget);
    }
}
