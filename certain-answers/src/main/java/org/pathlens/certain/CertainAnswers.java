package org.pathlens.certain;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.certain.internal.Setting;
import org.pathlens.certain.segment.SegmentEngine;
import org.pathlens.certain.sound.Completion;
import org.pathlens.certain.sound.SoundEngine;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.graph.internal.Scope;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.rewriting.internal.Walk;

/**
 * The pairs of objects that a query selects on every database that fits an extension (Calvanese, De Giacomo, Lenzerini
 * and Vardi, <i>Answering Regular Path Queries Using Views</i>). Views may be sound, complete or exact, and queries
 * two-way. The result is exact.
 *
 * <p>The problem is coNP-complete in the extension. Sound views in an open domain scale to large extensions, since most
 * pairs are settled by bounds; every other setting takes a SAT variable for each pair of objects and kind of path. All work
 * obeys the budget that this was made with, and may end with a {@link LimitException}. One thread at a time may use it.
 */
public final class CertainAnswers {
    private final Setting setting;

    private CertainAnswers(Setting setting) {
        this.setting = setting;
    }

    /** Prepares a query for an open domain with distinct names, within the standard budget. */
    public static CertainAnswers of(Query query, ViewSet views) {
        return of(query, views, Semantics.OPEN, Budget.standard());
    }

    /**
     * Prepares a query.
     *
     * @throws InputException if names may coincide and a view is complete or exact
     */
    public static CertainAnswers of(Query query, ViewSet views, Semantics semantics, Budget budget) {
        return new CertainAnswers(new Setting(query, views, semantics, budget));
    }

    /**
     * Returns all certain answers.
     *
     * @throws InconsistentException if no database fits the extension
     * @throws InputException if a label of the extension is no view's name
     */
    public Answers on(Graph extension) {
        return on(extension, Endpoints.any());
    }

    /**
     * Returns the certain answers with the given endpoints.
     *
     * @throws InconsistentException if no database fits the extension
     * @throws InputException if a label of the extension is no view's name, or an endpoint is not among its objects
     */
    public Answers on(Graph extension, Endpoints endpoints) {
        Scope scope = Scope.of(endpoints, extension);
        Graph soundPart = setting.soundPart(extension);
        setting.requireWitnesses(soundPart);
        Answers fromSoundness = setting.soundEngine.answers(soundPart, scope);
        return setting.isSoundAndOpen()
                ? fromSoundness
                : new SegmentEngine(setting, extension).certain(scope, fromSoundness);
    }

    /**
     * Decides one pair, with evidence.
     *
     * @throws InconsistentException if no database fits the extension
     * @throws InputException if a label of the extension is no view's name, or the pair is not of its objects
     */
    public Explanation explain(Graph extension, Pair pair) {
        Scope scope = Scope.of(Endpoints.of(pair), extension);
        Graph soundPart = setting.soundPart(extension);
        setting.requireWitnesses(soundPart);
        SoundEngine engine = setting.soundEngine;
        if (setting.isSoundAndOpen()) {
            if (!engine.isCertain(extension, scope.source(), scope.target())) {
                return notCertain(engine.counterexample(extension, scope.source(), scope.target()), extension, pair);
            }
            Optional<Explanation.RewritingPath> path = path(extension, scope);
            List<Edge> enough = path.map(CertainAnswers::tuples).orElseGet(extension::edges);
            return new Explanation.Certain(engine.sufficient(enough, pair), List.of(), path);
        }
        SegmentEngine segments = new SegmentEngine(setting, extension);
        Optional<Completion> counterexample = segments.counterexample(scope);
        if (counterexample.isPresent()) {
            return notCertain(counterexample.get(), extension, pair);
        }
        SegmentEngine.Reason reason = segments.reason(scope);
        return new Explanation.Certain(reason.tuples(), reason.completeViews(), path(soundPart, scope));
    }

    private Explanation notCertain(Completion completion, Graph extension, Pair pair) {
        return new Explanation.NotCertain(
                completion.checked(extension, setting.sound, setting.complete, pair), completion.merged());
    }

    private Optional<Explanation.RewritingPath> path(Graph soundPart, Scope pair) {
        return Walk.shortest(setting.problem, soundPart, setting.sound, pair.source(), pair.target())
                .map(walk -> new Explanation.RewritingPath(
                        walk.nodes().stream().map(soundPart.nodes()::get).toList(),
                        setting.problem
                                .names()
                                .word(walk.viewLetters().stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray())));
    }

    private static List<Edge> tuples(Explanation.RewritingPath path) {
        Set<Edge> tuples = new LinkedHashSet<>();
        for (int i = 0; i < path.views().length(); i++) {
            Word.Step step = path.views().steps().get(i);
            String near = path.objects().get(i);
            String far = path.objects().get(i + 1);
            tuples.add(step.inverse() ? new Edge(far, step.label(), near) : new Edge(near, step.label(), far));
        }
        return List.copyOf(tuples);
    }
}
