package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pathlens.automata.InputException;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.RowWitness;
import org.pathlens.cli.request.Command;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.cli.system.Prose;
import org.pathlens.conjunctive.CertainRows;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.conjunctive.RowExplanation;
import org.pathlens.conjunctive.SinglePath;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;

/** {@code explain} for a whole query: the tuples that make a row certain, or a database that fits and lacks it. */
record WholeExplanation(List<String> variables, List<String> row, RowExplanation why) implements Result {
    /** The result, or nothing if the query folds. The request then holds its path and the row's pair. */
    static Optional<Result> run(ConjunctiveQuery query, Optional<SinglePath> path, Inputs inputs) {
        Request request = inputs.request();
        List<String> given = givenRow(query, request);
        Graph extension = inputs.extension();
        List<String> row = new ArrayList<>();
        for (String name : given) {
            row.add(inputs.node(name, "?" + query.variables().get(row.size()), extension, absent -> {
                if (!query.constants().contains(name)) {
                    throw new InputException(absent);
                }
            }));
        }
        if (path.isPresent() && WholeWarnings.hasConstants(query, extension)) {
            Pair pair = path.get().isReversed()
                    ? new Pair(row.get(0), row.get(1))
                    : path.get().pair(row, extension);
            Request folded = WholeQueries.with(request, Option.FROM, Optional.of(pair.source()));
            inputs.foldTo(
                    WholeQueries.byColumns(path.get()),
                    WholeQueries.with(folded, Option.TO, Optional.of(pair.target())));
            return Optional.empty();
        }
        WholeQueries.refuseWithoutPath(request, Option.MAX_CASES, Option.DATABASE);
        CertainRows certain = CertainRows.of(query, inputs.views(), inputs.semantics(), inputs.budget());
        WholeWarnings.onExtension(query, extension, inputs);
        return Optional.of(new WholeExplanation(query.variables(), row, certain.explain(extension, row)));
    }

    /** Refuses a request to explain a path that does not name just a pair. */
    static void requirePair(Request request) {
        if (request.command() != Command.EXPLAIN) {
            return;
        } else if (request.has(Option.ROW)) {
            throw new InputException(request.spell(Option.ROW) + " is for SELECT queries; give the pair of a path by "
                    + request.spell(Option.FROM) + " and " + request.spell(Option.TO));
        }
        for (Option end : List.of(Option.FROM, Option.TO)) {
            if (!request.has(end)) {
                throw new InputException("explain needs " + request.spell(end));
            }
        }
    }

    /** The nodes of {@code --row}, or else those of {@code --from} and {@code --to}. */
    private static List<String> givenRow(ConjunctiveQuery query, Request request) {
        List<String> ends = new ArrayList<>(request.all(Option.FROM));
        ends.addAll(request.all(Option.TO));
        List<String> row = ends.isEmpty() ? request.all(Option.ROW) : ends;
        if (row.size() != query.variables().size() || (!ends.isEmpty() && request.has(Option.ROW))) {
            throw new InputException(
                    query.variables().isEmpty()
                            ? "an ASK query is explained without a row"
                            : "explain needs " + request.spell(Option.ROW) + " with one node for each of ?"
                                    + String.join(" ?", query.variables()) + ", in that order");
        }
        return row;
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        reply.json().writeBooleanField("certain", why instanceof RowExplanation.Certain);
        if (why instanceof RowExplanation.Certain certain) {
            reply.edges("edges", certain.tuples());
            reply.strings("complete-views", certain.completeViews());
        } else if (why instanceof RowExplanation.NotCertain refuted) {
            reply.edges("edges", refuted.database().edges());
            if (!refuted.merged().isEmpty()) {
                reply.mapping("merged", refuted.merged());
            }
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        String described = new RowWitness(List.of(), variables, row).describeRow();
        String subject = Character.toUpperCase(described.charAt(0)) + described.substring(1);
        if (why instanceof RowExplanation.Certain certain) {
            String notes = certain.completeViews().isEmpty()
                    ? ""
                    : "It also rests on the completeness of " + Prose.views(certain.completeViews()) + ".\n";
            out.write(new RowWitness(certain.tuples(), variables, row)
                    .show(format, subject + " is certain. These tuples suffice, and none of them can go:\n", notes));
        } else if (why instanceof RowExplanation.NotCertain refuted) {
            List<String> nodes = row.stream()
                    .map(node -> refuted.merged().getOrDefault(node, node))
                    .toList();
            out.write(new RowWitness(refuted.database().edges(), variables, nodes)
                    .show(
                            format,
                            subject + " is not certain. This database fits the extension, and lacks it:\n",
                            Prose.merged(refuted.merged())));
        }
    }
}
