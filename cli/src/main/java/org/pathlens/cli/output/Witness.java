package org.pathlens.cli.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pathlens.automata.Word;
import org.pathlens.cli.system.Prose;
import org.pathlens.formats.GraphDot;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.losslessness.Counterexample;

/** A small database or extension with a marked pair, as evidence. The pair's nodes need not have edges. */
public record Witness(List<Edge> edges, Pair pair) {
    /** The linear database of a word, with its ends. */
    public static Witness of(Word word) {
        return new Witness(Graph.linear(word).edges(), new Pair("x0", "x" + word.length()));
    }

    public static Witness of(Counterexample evidence) {
        return new Witness(evidence.graph().edges(), evidence.pair());
    }

    /** The database that has all the view tuples of the evidence, and lacks its pair. */
    public static Witness second(Counterexample evidence) {
        Counterexample.Loss loss = evidence.loss().orElseThrow();
        return of(loss.secondDatabase(), evidence.pair(), loss.merged());
    }

    /** A database in which some names, perhaps the pair's, stand for other nodes. */
    public static Witness of(Graph database, Pair pair, Map<String, String> merged) {
        return new Witness(
                database.edges(),
                new Pair(
                        merged.getOrDefault(pair.source(), pair.source()),
                        merged.getOrDefault(pair.target(), pair.target())));
    }

    public String dot(String title) {
        return GraphDot.of(new GraphDot.Marked(edges, pair), title);
    }

    /** Draws several in one picture, each in a box under its key. */
    public static String dot(Map<String, Witness> witnesses, String title) {
        Map<String, GraphDot.Marked> parts = new LinkedHashMap<>();
        // Graphviz stacks the boxes from the bottom up.
        List<Map.Entry<String, Witness>> upwards = new ArrayList<>(witnesses.entrySet());
        Collections.reverse(upwards);
        upwards.forEach(
                part -> parts.put(part.getKey(), new GraphDot.Marked(part.getValue().edges, part.getValue().pair)));
        return GraphDot.of(parts, title);
    }

    /** Lists several, each under its key. */
    public static String text(Map<String, Witness> witnesses) {
        StringBuilder text = new StringBuilder();
        witnesses.forEach((key, witness) -> text.append(key).append('\n').append(Prose.edges(witness.edges)));
        return text.toString();
    }

    /** Writes it as the object of the given field. */
    public void json(String field, JsonReply reply) throws IOException {
        reply.json().writeObjectFieldStart(field);
        reply.edges("edges", edges);
        reply.json().writeStringField("from", pair.source());
        reply.json().writeStringField("to", pair.target());
        reply.json().writeEndObject();
    }
}
