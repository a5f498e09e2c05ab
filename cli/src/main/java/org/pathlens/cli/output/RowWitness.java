package org.pathlens.cli.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.system.Prose;
import org.pathlens.conjunctive.RowCounterexample;
import org.pathlens.formats.GraphDot;
import org.pathlens.graph.Edge;

/** A small database or extension with a marked row, as evidence. The row's nodes need not have edges. */
public record RowWitness(List<Edge> edges, List<String> variables, List<String> row) {
    public static RowWitness of(RowCounterexample evidence, List<String> variables) {
        return new RowWitness(evidence.database().edges(), variables, evidence.row());
    }

    /** As in "the row (?x = Oslo, ?y = Rome)"; without columns, "a match". */
    public String describeRow() {
        List<String> bindings = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            bindings.add("?" + variables.get(i) + " = " + Prose.node(row.get(i)));
        }
        return row.isEmpty() ? "a match" : "the row (" + String.join(", ", bindings) + ")";
    }

    /** The edges between a lead and some notes, as text or as a drawing. Both end with a line end, unless empty. */
    public String show(Format format, String lead, String notes) {
        if (format != Format.DOT) {
            return lead + Prose.edges(edges) + notes;
        }
        Map<String, String> marks = new LinkedHashMap<>();
        for (int i = 0; i < row.size(); i++) {
            marks.merge(row.get(i), "?" + variables.get(i), (earlier, name) -> earlier + " " + name);
        }
        return GraphDot.of(edges, marks, (lead + notes).strip());
    }

    /** A verdict without evidence, as text or as a drawing. */
    public static String showAlone(Format format, String verdict) {
        return format == Format.DOT ? GraphDot.of(List.of(), Map.of(), verdict.strip()) : verdict;
    }

    /** Writes it as the object of the field {@code witness}. */
    public void json(JsonReply reply) throws IOException {
        reply.json().writeObjectFieldStart("witness");
        reply.edges("edges", edges);
        reply.strings("variables", variables);
        reply.strings("row", row);
        reply.json().writeEndObject();
    }
}
