package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.input.Warnings;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.RowSource;
import org.pathlens.cli.output.SpreadsheetWriter;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Graph;
import org.pathlens.graph.TableWriter;

/** The answers to a query, computed as they are printed. */
public record PairsResult(Answers answers, Graph graph, Warnings warnings) implements Result {
    /** The pairs, or their number if the request asks for it. */
    static Result of(Answers answers, Graph graph, Inputs inputs) {
        return inputs.request().has(Option.COUNT)
                ? new Count(answers.count())
                : new PairsResult(answers, graph, inputs.warnings());
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        reply.rows("pairs", this::forEach);
    }

    @Override
    public void print(Format format, Writer out) {
        if (format == Format.CSV) {
            forEach(new SpreadsheetWriter(out, warnings));
        } else {
            TableWriter table = TableWriter.ofPairs(graph.nodes(), out);
            forEach(cells -> table.pair(cells[0], cells[1]));
        }
    }

    private void forEach(RowSource.Sink sink) {
        answers.forEach(sink::acceptUnchecked);
    }

    private record Count(long count) implements Result {
        @Override
        public void json(JsonReply reply) throws IOException {
            reply.json().writeNumberField("count", count);
        }

        @Override
        public void print(Format format, Writer out) throws IOException {
            out.write(count + "\n");
        }
    }
}
