package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.RowSource;
import org.pathlens.cli.output.SpreadsheetWriter;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.conjunctive.Rows;
import org.pathlens.graph.Graph;
import org.pathlens.graph.TableWriter;

/** The rows of a whole query, computed as they are printed, or their number if the request asks for it. */
record RowsResult(ConjunctiveQuery query, Rows rows, Graph graph, Inputs inputs) implements Result {
    /** This result with the JSON fields of a rewriting that was made path by path. */
    Result ofRewriting(Optional<Boolean> exact) {
        return new Result() {
            @Override
            public void json(JsonReply reply) throws IOException {
                WholeRewriting.qualities(exact, reply);
                RowsResult.this.json(reply);
            }

            @Override
            public void print(Format format, Writer out) throws IOException {
                RowsResult.this.print(format, out);
            }
        };
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        if (inputs.request().has(Option.COUNT)) {
            long count = rows.count();
            reply.json().writeNumberField("count", count);
        } else {
            reply.strings("variables", rows.variables());
            reply.rows("rows", this::forEach);
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        if (inputs.request().has(Option.COUNT)) {
            out.write(rows.count() + "\n");
        } else if (rows.variables().isEmpty()) {
            out.write((rows.count() > 0) + "\n");
        } else if (format == Format.CSV) {
            SpreadsheetWriter sheet = new SpreadsheetWriter(out, inputs.warnings());
            sheet.accept(rows.variables().toArray(new String[0]));
            forEach(sheet);
        } else {
            out.write("?" + String.join("\t?", rows.variables()) + "\n");
            TableWriter table = TableWriter.ofPairs(names(), out);
            forEach(cells -> table.row(Arrays.asList(cells)));
        }
    }

    /** All that a cell can hold: the graph's nodes, and the constants that it lacks. */
    private List<String> names() {
        if (WholeWarnings.hasConstants(query, graph)) {
            return graph.nodes();
        }
        List<String> names = new ArrayList<>(graph.nodes());
        names.addAll(query.constants());
        return names;
    }

    private void forEach(RowSource.Sink sink) {
        rows.forEach(row -> sink.acceptUnchecked(row.toArray(new String[0])));
    }
}
