package org.pathlens.conjunctive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

class EvaluationPropertiesTest {
    private static final String BASE = "http://example.org/";

    @Provide
    Arbitrary<Sample> queries() {
        List<String> terms = List.of("?x", "?y", "?z", "?s", "?t", "?u", "?s", "?t", "n0", "n6");
        return Arbitraries.of(0, 1, 2, 3).flatMap(columns -> Sample.arbitrary(paths(), terms, columns, 6, 2));
    }

    /** Jena lists every match, with a copy for every walk. */
    @Provide
    Arbitrary<Sample> shortQueries() {
        List<String> terms = List.of("?x", "?y", "?s", "?t", "n0");
        Arbitrary<Regex> paths = Generators.regexes(Sample.LABELS, true, 1);
        return Arbitraries.of(0, 1, 2).flatMap(columns -> Sample.arbitrary(paths, terms, columns, 3, 2));
    }

    @Provide
    Arbitrary<Regex> paths() {
        return Generators.regexes(Sample.LABELS, true, 2);
    }

    @Provide
    Arbitrary<Graph> graphs() {
        return Arbitraries.oneOf(Generators.databases(Sample.LABELS, 5, 14), Generators.databases(Sample.LABELS, 7, 30))
                .map(Sample::graph);
    }

    @Property(tries = 500)
    void rowsAreThoseOfTheDefinitionEachOnce(@ForAll("queries") Sample query, @ForAll("graphs") Graph graph) {
        Set<List<String>> expected = query.on(graph);
        Rows rows = ConjunctiveEvaluation.of(query.parsed()).on(graph);
        List<List<String>> listed = new ArrayList<>();
        rows.forEach(listed::add);

        assertEquals(expected, Set.copyOf(listed));
        assertEquals(expected.size(), listed.size());
        assertEquals(expected.size(), rows.count());
        Statistics.collect(expected.isEmpty());
        Statistics.coverage(coverage -> coverage.check(false).percentage(share -> share > 30));
    }

    @Provide
    Arbitrary<Sample> starredQueries() {
        Regex p = new Regex.Label("p");
        Regex q = new Regex.Label("q");
        Regex far = new Regex.Repeat(new Regex.Or(p, q), '+');
        Arbitrary<Regex> paths = Arbitraries.of(p, q, far, far, new Regex.Repeat(p, '*'), new Regex.Then(far, q));
        List<String> terms = List.of("?x", "?s", "?t");
        return Arbitraries.of(1, 1, 2).flatMap(columns -> Sample.arbitrary(paths, terms, columns, 5, 2));
    }

    /** Here searches are long enough to be broken off, met from the other end, and replaced by one for all nodes. */
    @Property(tries = 60)
    void soTheyAreOnLargerGraphs(@ForAll("starredQueries") Sample query, @ForAll long seed) {
        Graph graph = Sample.graph(Database.random(Sample.LABELS, 32, 50 + Math.floorMod(seed, 60), seed));

        assertEquals(
                query.on(graph),
                ConjunctiveEvaluation.of(query.parsed()).on(graph).toSet());
    }

    @Property(tries = 100)
    void jenaGivesTheSameRowsForTheSameText(@ForAll("shortQueries") Sample query, @ForAll("graphs") Graph graph) {
        // In SPARQL a node exists only if it has an edge.
        List<Edge> edges = new ArrayList<>(graph.edges());
        for (int node = 0; node < 7; node++) {
            edges.add(new Edge("n" + node, "mark", "n" + node));
        }
        Graph.Builder ours = Graph.builder();
        org.apache.jena.graph.Graph theirs = GraphMemFactory.createDefaultGraphSameTerm();
        for (Edge edge : edges) {
            ours.addEdge("<" + BASE + edge.source() + ">", BASE + edge.label(), "<" + BASE + edge.target() + ">");
            theirs.add(
                    NodeFactory.createURI(BASE + edge.source()),
                    NodeFactory.createURI(BASE + edge.label()),
                    NodeFactory.createURI(BASE + edge.target()));
        }
        String text = "PREFIX : <" + BASE + "> "
                + query.text(EvaluationPropertiesTest::sparql, term -> term.startsWith("?") ? term : ":" + term);

        Set<List<String>> expected = new HashSet<>();
        try (QueryExec jena = QueryExec.graph(theirs).query(text).build()) {
            if (!query.selected().isEmpty()) {
                jena.select()
                        .forEach(row -> expected.add(query.selected().stream()
                                .map(variable -> "<" + row.get(variable.substring(1)) + ">")
                                .toList()));
            } else if (jena.ask()) {
                expected.add(List.of());
            }
        }
        assertEquals(
                expected,
                ConjunctiveEvaluation.of(ConjunctiveQuery.parse(text))
                        .on(ours.build())
                        .toSet());
    }

    private static String sparql(Regex path) {
        if (path instanceof Regex.Label label) {
            return ":" + label.name();
        } else if (path instanceof Regex.Inverse inverse) {
            return "^(" + sparql(inverse.body()) + ")";
        } else if (path instanceof Regex.Then then) {
            return "(" + sparql(then.first()) + "/" + sparql(then.second()) + ")";
        } else if (path instanceof Regex.Or or) {
            return "(" + sparql(or.first()) + "|" + sparql(or.second()) + ")";
        } else if (path instanceof Regex.Repeat repeat) {
            return "((" + sparql(repeat.body()) + ")" + repeat.operator() + ")";
        }
        return path instanceof Regex.Constant constant ? constant.emptyWord() ? "(:none?)" : ":none" : "(!:none)";
    }

    @Property(tries = 100)
    void oneAtomIsJoinedToWhatThePathEngineGives(@ForAll("paths") Regex path, @ForAll("graphs") Graph graph) {
        Set<List<String>> expected = new HashSet<>();
        Evaluation.of(Query.parse(path.toString())).on(graph).forEach((from, to) -> expected.add(List.of(from, to)));
        ConjunctiveQuery query = ConjunctiveQuery.parse("SELECT ?x ?y { ?x " + path + " ?y }");

        assertEquals(
                expected,
                new ConjunctiveEvaluation(query, null, Budget.standard())
                        .on(graph)
                        .toSet());
    }
}
