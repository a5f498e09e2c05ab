package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.RowWitness;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.cli.system.Status;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.conjunctive.ConjunctiveRewriting;
import org.pathlens.conjunctive.RowCounterexample;
import org.pathlens.conjunctive.SinglePath;

/**
 * {@code check --rewriting}, where the query or the rewriting is a whole query.
 *
 * @param asked {@code sound} or {@code exact}
 * @param fails which of the two the witness refutes, if there is one
 */
record WholeCandidate(String asked, String fails, Optional<RowWitness> witness) implements Result {
    private static final String SOUND = "sound";
    private static final String EXACT = "exact";

    static Result run(Inputs inputs) {
        Request request = inputs.request();
        ConjunctiveQuery query;
        ConjunctiveQuery given;
        if (WholeQueries.isWhole(Option.REWRITING, inputs)) {
            given = inputs.overViews(Option.REWRITING, ConjunctiveQuery::parse);
            query = WholeQueries.isWhole(Option.QUERY, inputs)
                    ? inputs.parsed(Option.QUERY, ConjunctiveQuery::parse)
                    : WholeQueries.like(given, inputs.query());
        } else {
            query = inputs.parsed(Option.QUERY, ConjunctiveQuery::parse);
            given = WholeQueries.like(query, inputs.overViews(Option.REWRITING, Query::parse));
        }
        String asked = request.choice(Option.PROPERTY);
        boolean ofRows = asked.equals(SOUND) || asked.equals(EXACT);
        // Evidence on rows names the constants, which that on paths does not.
        Optional<Result> ofPaths =
                ofRows && !query.constants().isEmpty() ? Optional.empty() : asPaths(query, given, inputs);
        if (ofPaths.isPresent()) {
            return ofPaths.get();
        } else if (!ofRows) {
            throw new InputException("only sound and exact are decided, unless the query and the rewriting each fold"
                    + " to one path between the same ends, one of them a selected variable");
        }
        ConjunctiveRewriting rewriting = ConjunctiveRewriting.given(query, inputs.views(), given, inputs.budget());
        WholeWarnings.onViews(query, inputs);
        inputs.warnings().takenAsSound(inputs.views(), request.command());
        Optional<RowCounterexample> falseRow = rewriting.falseRow();
        Optional<RowCounterexample> evidence =
                falseRow.isPresent() || asked.equals(SOUND) ? falseRow : rewriting.missedRow();
        return new WholeCandidate(
                asked,
                falseRow.isPresent() ? SOUND : EXACT,
                evidence.map(found -> RowWitness.of(found, query.variables())));
    }

    /** The result of the command for paths, if both are one path between the same ends, and not between two constants. */
    private static Optional<Result> asPaths(ConjunctiveQuery query, ConjunctiveQuery given, Inputs inputs) {
        Optional<SinglePath> path = query.asPath(inputs.budget());
        Optional<Query> rewriting =
                path.flatMap(ends -> given.asPath(inputs.budget()).flatMap(own -> own.between(ends)));
        if (path.isEmpty() || rewriting.isEmpty() || query.variables().isEmpty()) {
            return Optional.empty();
        }
        inputs.foldTo(path.get().path(), inputs.request());
        return Optional.of(CandidateCommand.run(rewriting.get(), inputs));
    }

    @Override
    public Status status() {
        return witness.isEmpty() ? Status.OK : Status.DOES_NOT_HOLD;
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        reply.json().writeBooleanField("holds", witness.isEmpty());
        if (witness.isPresent()) {
            witness.get().json(reply);
            reply.json().writeStringField("fails", fails);
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        if (witness.isEmpty()) {
            out.write(
                    RowWitness.showAlone(
                            format,
                            asked.equals(SOUND)
                                    ? "sound holds: the given rewriting finds only rows of the query.\n"
                                    : "exact holds: on full extensions, the given rewriting finds just the rows of the query.\n"));
            return;
        }
        String row = witness.get().describeRow();
        String fault = fails.equals(SOUND)
                ? "finds rows that the query lacks.\nFrom this database's view tuples it finds " + row
                        + ", which the query does not have:\n"
                : "misses rows of the query.\nOn this database the query has " + row
                        + ", which the rewriting does not find:\n";
        out.write(witness.get().show(format, asked + " fails: the given rewriting " + fault, ""));
    }
}
