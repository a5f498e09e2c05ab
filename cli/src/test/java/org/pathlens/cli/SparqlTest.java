package org.pathlens.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pathlens.automata.Query;
import org.pathlens.formats.Sparql;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;

/** Runs the printed query in Jena, on random extensions. */
class SparqlTest {
    private static final String NODE = "urn:node:";

    static Stream<String[]> problems() {
        return Stream.of(
                new String[] {"a/(b/a|c)*", "e1 = a\ne2 = a/c*/b\ne3 = c"},
                new String[] {"(a/b)*", "v = a\nw = b"},
                new String[] {"()", "v = a"},
                new String[] {"b", "v = a"},
                new String[] {"a?|b{2,4}", "v = a\nw = b"},
                new String[] {"(a/^b)+|^a?", "v = a\nw = b/^a"},
                new String[] {"(a|b)+", "v = a\ncomplete w = b"},
                new String[] {
                    "a/b|c/d?|e+",
                    "\"> } #\\n\\\\u000A\" = a\n\"größe 😀\" = b\n<http://e/p#q> = c\n<urn:pathlens:nothing> = d\n\"..\" = e"
                });
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aTripleStoreGivesTheRewritingsAnswers(String query, String viewsText) {
        String sparql = Run.withInput(viewsText, "rewrite", "-q", query, "-v", "-", "--format", "sparql")
                .exits(0)
                .out();
        ViewSet views = ViewSet.parse(viewsText);
        Rewriting rewriting = Rewriting.maximal(Query.parse(query), views);
        Random random = new Random(1);
        int answers = 0;
        for (int round = 0; round < 20; round++) {
            List<Edge> tuples = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                String view =
                        views.views().get(random.nextInt(views.views().size())).name();
                tuples.add(new Edge(NODE + random.nextInt(6), view, NODE + random.nextInt(6)));
            }
            Set<Pair> expected = rewriting.on(Graph.of(tuples)).toSet();
            List<Pair> actual = select(sparql, tuples);
            assertEquals(expected, Set.copyOf(actual), sparql + tuples);
            assertEquals(expected.size(), actual.size());
            answers += expected.size();
        }
        assertEquals(rewriting.shortestWord().isEmpty(), answers == 0);
    }

    @Test
    void viewsHaveTheIrisThatTheCommentStates() {
        assertEquals("http://e/p#q", Sparql.iri("http://e/p#q"));
        assertEquals("urn:pathlens:view:gr%C3%B6%C3%9Fe%20x_1", Sparql.iri("größe x_1"));
    }

    private static List<Pair> select(String sparql, List<Edge> tuples) {
        Model store = ModelFactory.createDefaultModel();
        for (Edge tuple : tuples) {
            store.add(
                    store.createResource(tuple.source()),
                    store.createProperty(Sparql.iri(tuple.label())),
                    store.createResource(tuple.target()));
        }
        List<Pair> pairs = new ArrayList<>();
        try (QueryExecution execution = QueryExecution.model(store)
                .query(QueryFactory.create(sparql, Syntax.syntaxSPARQL_11))
                .build()) {
            execution
                    .execSelect()
                    .forEachRemaining(row -> pairs.add(new Pair(
                            row.getResource("source").getURI(),
                            row.getResource("target").getURI())));
        }
        return pairs;
    }
}
