package consumer;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.pathlens.automata.Budget;
import org.pathlens.conjunctive.ConjunctiveEvaluation;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.formats.GraphReader;
import org.pathlens.graph.Graph;

/** Reads Turtle, and prints the nodes that lie on a cycle. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        byte[] turtle = "@prefix : <e:> . :x :p :y . :y :p :z .".getBytes(StandardCharsets.UTF_8);
        Graph.Builder builder = Graph.builder().addEdge("<e:z>", "<e:p>", "<e:z>");
        GraphReader reader = GraphReader.into(builder, Budget.standard()).read(new ByteArrayInputStream(turtle), "data.ttl");
        ConjunctiveQuery query = ConjunctiveQuery.parse("SELECT ?n { ?n :p+ ?n }", reader.declarations());
        System.out.println(ConjunctiveEvaluation.of(query).on(reader.build()).toSet());
    }
}
