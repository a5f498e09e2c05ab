package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.RowWitness;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.system.Status;
import org.pathlens.conjunctive.ConjunctiveQuery;

/** {@code contains}, where either query is a whole one. A path then has two columns, which go by position. */
record WholeContainment(Optional<RowWitness> outside) implements Result {
    static Result run(Inputs inputs) {
        ConjunctiveQuery query = read(Option.QUERY, Option.OTHER, inputs);
        return new WholeContainment(query.rowNotContainedIn(read(Option.OTHER, Option.QUERY, inputs), inputs.budget())
                .map(evidence -> RowWitness.of(evidence, query.variables())));
    }

    private static ConjunctiveQuery read(Option option, Option partner, Inputs inputs) {
        return WholeQueries.isWhole(option, inputs)
                ? inputs.parsed(option, ConjunctiveQuery::parse)
                : WholeQueries.like(inputs.parsed(partner, ConjunctiveQuery::parse), inputs.expression(option));
    }

    @Override
    public Status status() {
        return outside.isEmpty() ? Status.OK : Status.DOES_NOT_HOLD;
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        reply.json().writeBooleanField("holds", outside.isEmpty());
        if (outside.isPresent()) {
            outside.get().json(reply);
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        out.write(outside.map(witness -> witness.show(
                        format,
                        "Not contained: on this database the query has " + witness.describeRow()
                                + ", and the other does not.\n",
                        ""))
                .orElseGet(() -> RowWitness.showAlone(
                        format, "Contained: on every database, each row of the query is a row of the other.\n")));
    }
}
