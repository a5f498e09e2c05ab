package org.pathlens.cli.command;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.request.Command;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.conjunctive.SinglePath;

/** Stands in front of the commands for paths, and takes the requests that hold a SELECT or ASK query. */
final class WholeQueries {
    private WholeQueries() {}

    /** The result, or nothing if the request is for the path's own command. A query that folds has then become its path. */
    static Optional<Result> run(Inputs inputs) {
        Request request = inputs.request();
        Command command = request.command();
        // Asked for before the query's file is read, so that it cannot replace that.
        inputs.output(Option.HTML, "the report");
        boolean whole = isWhole(Option.QUERY, inputs);
        if (command == Command.CONTAINS && (whole || isWhole(Option.OTHER, inputs))) {
            return Optional.of(WholeContainment.run(inputs));
        } else if (request.has(Option.REWRITING) && (whole || isWhole(Option.REWRITING, inputs))) {
            return Optional.of(WholeCandidate.run(inputs));
        } else if (!whole) {
            WholeExplanation.requirePair(request);
            return Optional.empty();
        }
        ConjunctiveQuery query = inputs.parsed(Option.QUERY, ConjunctiveQuery::parse);
        Optional<SinglePath> path = query.asPath(inputs.budget());
        return switch (command) {
            case EVAL -> Optional.of(WholeAnswers.evaluate(query, path, inputs));
            case ANSWER -> Optional.of(WholeAnswers.answer(query, path, inputs));
            case EXPLAIN -> WholeExplanation.run(query, path, inputs);
            default -> {
                if (command == Command.REWRITE && path.isEmpty()) {
                    yield Optional.of(WholeRewriting.run(query, inputs));
                }
                SinglePath only = path.orElseThrow(() -> needsOnePath(
                        command + (command == Command.CHECK ? " without " + request.spell(Option.REWRITING) : "")));
                if (!query.constants().isEmpty()) {
                    inputs.warnings()
                            .add(command + " leaves the constants out, and is about the path " + only.path()
                                    + " between any two nodes");
                }
                WholeWarnings.onKeyword(query, inputs);
                inputs.foldTo(byColumns(only), request);
                yield Optional.empty();
            }
        };
    }

    static boolean isWhole(Option option, Inputs inputs) {
        boolean given = inputs.request().has(option)
                || (option == Option.QUERY && inputs.request().has(Option.QUERY_FILE));
        return given && ConjunctiveQuery.recognises(inputs.queryText(option));
    }

    /** A path as a query with two columns, which have the names of another's if that has two. */
    static ConjunctiveQuery like(ConjunctiveQuery other, Query path) {
        List<String> columns = other.variables().size() == 2 ? other.variables() : List.of("source", "target");
        return ConjunctiveQuery.of(columns.get(0), path, columns.get(1));
    }

    /** The path, which leads from the first column to the second if there are two. */
    static Query byColumns(SinglePath path) {
        return path.isReversed() ? path.path().inverse() : path.path();
    }

    /** A request with other values for an option, or without it. */
    static Request with(Request request, Option option, Optional<String> value) {
        Map<Option, List<String>> values = new EnumMap<>(Option.class);
        values.putAll(request.values());
        values.remove(option);
        value.ifPresent(text -> values.put(option, List.of(text)));
        return new Request(request.command(), values, request.inBatch(), request.edges());
    }

    /** Refuses the first of the options that the request has. */
    static void refuseWithoutPath(Request request, Option... options) {
        for (Option option : options) {
            if (request.has(option)) {
                throw needsOnePath(request.spell(option));
            }
        }
    }

    static InputException needsOnePath(String what) {
        return new InputException(
                what
                        + " needs a query that folds to one path, with a constant or a selected variable of its own at each end");
    }
}
