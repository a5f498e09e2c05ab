package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.pathlens.automata.Word;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.Witness;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.Status;
import org.pathlens.formats.internal.Drawing;

/**
 * {@code contains}: whether one query's answers are among another's on every database.
 *
 * @param outside a shortest word of the first query that the second does not answer, if there is one
 */
record ContainsCommand(Optional<Word> outside) implements Result {
    static Result run(Inputs inputs) {
        return new ContainsCommand(inputs.query().wordNotContainedIn(inputs.expression(Option.OTHER), inputs.budget()));
    }

    @Override
    public Status status() {
        return outside.isEmpty() ? Status.OK : Status.DOES_NOT_HOLD;
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        reply.json().writeBooleanField("holds", outside.isEmpty());
        if (outside.isPresent()) {
            Witness.of(outside.get()).json("witness", reply);
            reply.json().writeStringField("word", outside.get().toString());
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        if (outside.isEmpty()) {
            String verdict = "Contained: on every database, each answer of the query is an answer of the other.";
            out.write(format == Format.DOT ? new Drawing(verdict).toString() : verdict + "\n");
            return;
        }
        Witness witness = Witness.of(outside.get());
        String verdict = "Not contained: on this database " + Prose.pair(witness.pair())
                + " is an answer of the query, by the path " + outside.get() + ", and not of the other.";
        out.write(format == Format.DOT ? witness.dot(verdict) : verdict + "\n" + Prose.edges(witness.edges()));
    }
}
