package org.pathlens.cli.command;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.certain.Semantics;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.conjunctive.CertainRows;
import org.pathlens.conjunctive.ConjunctiveEvaluation;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.conjunctive.ConjunctiveRewriting;
import org.pathlens.conjunctive.Rows;
import org.pathlens.conjunctive.SinglePath;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;

/** {@code eval} and {@code answer} for a whole query. */
final class WholeAnswers {
    /** The rows of a rewriting do not wait longer than this for the remark whether it is exact. */
    private static final Duration TIME_FOR_EXACTNESS = Duration.ofSeconds(3);

    private WholeAnswers() {}

    static Result evaluate(ConjunctiveQuery query, Optional<SinglePath> path, Inputs inputs) {
        if (hasEndpoints(query, path, inputs.request())) {
            return byPath(query, path.orElseThrow(), inputs.database(), inputs, EvalCommand::run);
        }
        Graph database = inputs.database();
        WholeWarnings.onDatabase(query, database, inputs);
        return new RowsResult(
                query, ConjunctiveEvaluation.of(query, inputs.budget()).on(database), database, inputs);
    }

    static Result answer(ConjunctiveQuery query, Optional<SinglePath> path, Inputs inputs) {
        Request request = inputs.request();
        Semantics semantics = inputs.semantics();
        boolean endpoints = hasEndpoints(query, path, request);
        String mode = request.choice(Option.MODE);
        if (endpoints || (path.isPresent() && WholeWarnings.hasConstants(query, inputs.extension()))) {
            WholeWarnings.onKeyword(query, inputs);
            return byPath(query, path.orElseThrow(), inputs.extension(), inputs, AnswerCommand::run);
        }
        if (path.isPresent()
                && (mode.equals("possible") || request.has(Option.BOUNDS) || request.has(Option.DATABASE))) {
            WholeWarnings.onExtension(query, inputs.extension(), inputs);
            throw new InputException("with these options, the query's constants must be objects of the extension");
        } else if (mode.equals("possible")) {
            throw WholeQueries.needsOnePath(request.spell(Option.MODE) + " possible");
        }
        WholeQueries.refuseWithoutPath(request, Option.BOUNDS, Option.DATABASE);
        if (mode.equals("rewriting")) {
            return byRewriting(query, inputs);
        }
        CertainRows certain = CertainRows.of(query, inputs.views(), semantics, inputs.budget());
        Graph extension = inputs.extension();
        WholeWarnings.onExtension(query, extension, inputs);
        return new RowsResult(query, certain.on(extension), extension, inputs);
    }

    private static Result byRewriting(ConjunctiveQuery query, Inputs inputs) {
        ConjunctiveRewriting rewriting = ConjunctiveRewriting.atomByAtom(query, inputs.views(), inputs.budget());
        Graph extension = inputs.extension();
        WholeWarnings.onExtension(query, extension, inputs);
        inputs.warnings().completeOnly(inputs.views(), view -> extension.label(view) >= 0);
        Rows rows = rewriting.on(extension);
        Optional<Boolean> exact = exactness(query, inputs);
        inputs.warnings()
                .add(exact.map(is -> is ? "the rewriting is exact" : "the rewriting is not exact")
                                .orElse("whether the rewriting is exact was not decided")
                        + "; it is made path by path and may not be maximal, so more rows can be certain");
        return new RowsResult(query, rows, extension, inputs).ofRewriting(exact);
    }

    private static Optional<Boolean> exactness(ConjunctiveQuery query, Inputs inputs) {
        try {
            return Optional.of(ConjunctiveRewriting.atomByAtom(
                            query, inputs.views(), inputs.budget().withTimeout(TIME_FOR_EXACTNESS))
                    .isExact());
        } catch (LimitException undecided) {
            inputs.budget().check(undecided.step());
            return Optional.empty();
        }
    }

    /** Whether the request fixes the first or second column. That takes one path between two columns. */
    private static boolean hasEndpoints(ConjunctiveQuery query, Optional<SinglePath> path, Request request) {
        boolean given = request.has(Option.FROM) || request.has(Option.TO);
        if (given && (path.isEmpty() || query.variables().size() != 2)) {
            throw new InputException(request.spell(request.has(Option.FROM) ? Option.FROM : Option.TO)
                    + " needs one path between two selected variables; write the node into this query instead");
        }
        return given;
    }

    /** Runs the path's own command, and shows its pairs as rows. */
    private static Result byPath(
            ConjunctiveQuery query, SinglePath path, Graph graph, Inputs inputs, Function<Inputs, Result> command) {
        Request request = inputs.request();
        Endpoints constants = path.endpoints(graph);
        Optional<String> from = constants.source().or(() -> request.text(path.isReversed() ? Option.TO : Option.FROM));
        Optional<String> to = constants.target().or(() -> request.text(path.isReversed() ? Option.FROM : Option.TO));
        inputs.foldTo(path.path(), WholeQueries.with(WholeQueries.with(request, Option.FROM, from), Option.TO, to));
        return asRows(command.apply(inputs), query, path, inputs);
    }

    private static Result asRows(Result result, ConjunctiveQuery query, SinglePath path, Inputs inputs) {
        if (result instanceof BoundsResult bounds) {
            Result proved = asRows(bounds.proved(), query, path, inputs);
            return new BoundsResult(
                    proved, bounds.undecided(), Optional.empty(), bounds.consistent(), bounds.shortfall());
        }
        return result instanceof PairsResult pairs
                ? new RowsResult(query, path.rows(pairs.answers()), pairs.graph(), inputs)
                : result;
    }
}
