package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.input.Warnings;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.RowSource;
import org.pathlens.cli.output.SpreadsheetWriter;
import org.pathlens.cli.request.Format;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.TableWriter;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/** {@code materialize}: the full extension, printed view by view without being held. */
record MaterializeCommand(Map<String, Answers> tuples, Graph database, Warnings warnings) implements Result {
    static Result run(Inputs inputs) {
        ViewSet views = inputs.views();
        Graph database = inputs.database();
        Set<String> labels = new LinkedHashSet<>();
        Map<String, Answers> tuples = new LinkedHashMap<>();
        for (View view : views.views()) {
            labels.addAll(view.definition().labels());
            tuples.put(
                    view.name(),
                    Evaluation.of(view.definition(), inputs.budget()).on(database));
        }
        inputs.warnings().absentLabels(labels, database, views.declarations());
        return new MaterializeCommand(tuples, database, inputs.warnings());
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        reply.rows("edges", this::forEach);
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        if (format == Format.CSV) {
            SpreadsheetWriter csv = new SpreadsheetWriter(out, warnings);
            csv.accept("source", "label", "target");
            forEach(csv);
        } else {
            TableWriter table = TableWriter.ofEdges(database.nodes(), tuples.keySet(), out);
            forEach(cells -> table.edge(cells[0], cells[1], cells[2]));
        }
    }

    private void forEach(RowSource.Sink sink) {
        tuples.forEach(
                (view, answers) -> answers.forEach((source, target) -> sink.acceptUnchecked(source, view, target)));
    }
}
