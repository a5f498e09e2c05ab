package org.pathlens.certain;

import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.certain.internal.Setting;
import org.pathlens.certain.segment.AnswersBySource;
import org.pathlens.certain.segment.SegmentEngine;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.graph.internal.Scope;
import org.pathlens.rewriting.ViewSet;

/**
 * The pairs of objects that a query selects on some database that fits an extension. A pair is possible if the extension
 * stays consistent with the query as one more sound view that holds the pair.
 *
 * <p>All work obeys the budget that this was made with, and may end with a {@link LimitException}. One thread at a time may
 * use it.
 */
public final class PossibleAnswers {
    private final Setting setting;

    private PossibleAnswers(Setting setting) {
        this.setting = setting;
    }

    /** Prepares a query for an open domain with distinct names, within the standard budget. */
    public static PossibleAnswers of(Query query, ViewSet views) {
        return of(query, views, Semantics.OPEN, Budget.standard());
    }

    /**
     * Prepares a query.
     *
     * @throws InputException if names may coincide and a view is complete or exact
     */
    public static PossibleAnswers of(Query query, ViewSet views, Semantics semantics, Budget budget) {
        return new PossibleAnswers(new Setting(query, views, semantics, budget));
    }

    /**
     * Returns all possible answers.
     *
     * @throws InconsistentException if no database fits the extension
     * @throws InputException if a label of the extension is no view's name
     */
    public Answers on(Graph extension) {
        return on(extension, Endpoints.any());
    }

    /**
     * Returns the possible answers with the given endpoints.
     *
     * @throws InconsistentException if no database fits the extension
     * @throws InputException if a label of the extension is no view's name, or an endpoint is not among its objects
     */
    public Answers on(Graph extension, Endpoints endpoints) {
        Scope scope = Scope.of(endpoints, extension);
        setting.requireWitnesses(setting.soundPart(extension));
        if (!setting.isSoundAndOpen()) {
            return new SegmentEngine(setting, extension).possible(scope);
        }
        // A path for any word of the query can be added between any two objects.
        Nfa query = setting.problem.query();
        if (query.stateCount() == 0) {
            return new AnswersBySource(extension.nodes(), scope, setting.problem.budget(), source -> IntStream.empty());
        }
        boolean loopsOnly = query.transitionCount() == 0 && setting.semantics != Semantics.OPEN_MAY_COINCIDE;
        return AnswersBySource.everyPair(extension.nodes(), scope, loopsOnly, setting.problem.budget());
    }
}
