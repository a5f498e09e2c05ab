package org.pathlens.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.apache.jena.graph.Node;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.path.PathWriter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.Query;
import org.pathlens.automata.Vocabulary;
import org.pathlens.automata.names.Prologue;
import org.pathlens.automata.names.RdfTerms;
import org.pathlens.automata.names.SparqlTerms;
import org.pathlens.automata.names.Tokens;
import org.pathlens.graph.Graph;

/** Jena reads SPARQL and RDF by grammars of its own, so it judges our tokens and our use of RDF4J. */
@StatisticsReport(onFailureOnly = true)
class JenaAgreesTest {
    private static final String PROLOGUE = """
            BASE <http://h/d/f?q> PREFIX : <urn:x:> prefix e:<e/> PREFIX a.b-c: <../#>
            PREFIX é·: <http://i/> PREFIX a: <urn:a:> PREFIX true: <urn:t:> PREFIX base: <urn:b:>
            """;

    @SafeVarargs
    private static Arbitrary<String> joined(Arbitrary<String>... parts) {
        Arbitrary<String> text = Arbitraries.just("");
        for (Arbitrary<String> part : parts) {
            text = Combinators.combine(text, part).as(String::concat);
        }
        return text.withoutEdgeCases();
    }

    private static Arbitrary<String> of(String... texts) {
        return Arbitraries.of(texts);
    }

    private static Arbitrary<String> some(Arbitrary<String> part, int most) {
        return part.list().ofMaxSize(most).map(parts -> String.join("", parts));
    }

    private static Arbitrary<String> iris(Arbitrary<String> localPart) {
        Arbitrary<String> step = of("x", "é", "\\u00E9", "\\U0001D49C", "%41", "y/", "w/C:c");
        return Arbitraries.oneOf(
                joined(of(":", "e:", "a.b-c:", "é·:", "a:", "true:", "base:"), localPart),
                joined(of(":", "e:"), localPart),
                joined(of("<", "</", "<//i/", "<./", "<../", "<y/../"), some(step, 3), of(">", "#f>", "?r>")));
    }

    private static Arbitrary<String> literals() {
        Arbitrary<String> content =
                some(of("x", " ", "#", ".", "é😀", "\\t", "\\\"", "\\'", "\\\\", "\\f", "\\u00e9"), 3);
        Arbitrary<String> string = Combinators.combine(of("\"", "'", "\"\"\"", "'''"), content, of("", "\n"))
                .as((quote, text, end) -> quote + text + (quote.length() > 1 ? end : "") + quote);
        return Arbitraries.oneOf(
                joined(string, of("", "@en", "@EN-gb", "@zh-hant-TW", "^^e:t", "^^<" + RdfTerms.STRING + ">")),
                of("1", "-01", "+1.5", ".5", "1.e3", "2E-1", "true", "false"));
    }

    @Provide
    Arbitrary<String> patterns() {
        Arbitrary<String> letter = Arbitraries.oneOf(
                of(
                        "p", "p", "0", "_", "-", ".", ":", "·", "é", "\u0301", "‿", "𝒜", "\u2160", "%20", "%", "\\.",
                        "\\/", "\\-", "\\=", "\\q"),
                of("p", "q"),
                Arbitraries.chars().range('\u00A1', '\uD7FF').map(String::valueOf));
        Arbitrary<String> name = Arbitraries.oneOf(iris(some(letter, 4)), iris(some(letter, 2)), of("a"));
        Arbitrary<String> step = joined(of("", "", "^", "!", "!^"), name, of("", "", "*", "+", "?", " # c\n"));
        Arbitrary<String> path = joined(step, some(joined(of("/", "|", " / "), step), 2));
        return joined(
                        Arbitraries.oneOf(path, joined(of("(", "^("), path, of(")", ")+"))),
                        of(" ", " ", ""),
                        Arbitraries.oneOf(iris(some(letter, 3)), literals(), of("?o", "$o")),
                        of("}", ".}"))
                // A bare label, such as a1, and the papers' notation win where they can be read.
                .filter(text -> !text.matches("(?s).*(\\ba[-\\w]|:-).*"))
                .filter(text -> !text.contains("⁻") && !text.matches("(?s).*:[^/| ]*·([^/| ]*:|.*·|_|ε).*"));
    }

    @Property(tries = 400)
    void aPatternHasTheSameTokens(@ForAll("patterns") String pattern) {
        List<TriplePath> triples;
        try {
            ElementGroup group =
                    (ElementGroup) QueryFactory.create(PROLOGUE + "ASK { ?s " + pattern, Syntax.syntaxSPARQL_11)
                            .getQueryPattern();
            triples = ((ElementPathBlock) group.get(0)).getPattern().getList();
        } catch (QueryException notSparql) {
            triples = List.of();
        }
        Statistics.label("is SPARQL")
                .collect(triples.size() == 1)
                .coverage(share -> share.check(true).percentage(percent -> percent > 30));
        if (triples.size() != 1) {
            return;
        }
        Query expected =
                Query.parse(PathWriter.asString(triples.get(0).getPath(), new org.apache.jena.sparql.core.Prologue()));
        Tokens tokens = new Tokens(PROLOGUE + pattern, 1);
        // A middle dot that could be the papers' operator is part of a name only if the data has that label.
        Vocabulary data = Vocabulary.empty().withLabels(pattern.contains("·") ? expected.labels() : List.of());
        Declarations declarations = Prologue.read(tokens, Declarations.none().withVocabulary(data));
        assertSamePath(expected, SparqlTerms.path(tokens, declarations));

        Declarations typed =
                Declarations.none().withVocabulary(Vocabulary.empty().withLabels(List.of(RdfTerms.TYPE)));
        assertSamePath(expected, Query.parse(tokens.text().substring(0, tokens.tokenEnd()), typed));

        Node object = triples.get(0).getObject();
        if (object.isVariable()) {
            assertEquals(object.getName(), SparqlTerms.variable(tokens));
        } else {
            String node = object.isURI() ? "<" + object.getURI() + ">" : RdfTerms.canonical(NodeFmtLib.strNT(object));
            assertEquals(
                    node,
                    declarations
                            .node(SparqlTerms.constant(tokens, declarations), node::equals)
                            .orElse(""));
        }
        assertTrue(tokens.text().substring(tokens.position()).matches("\\.*}"));
    }

    private static void assertSamePath(Query expected, Query actual) {
        assertEquals(expected.labels(), actual.labels());
        assertTrue(expected.toNfa().isEquivalentTo(actual.toNfa(), Budget.standard()));
    }

    @Provide
    Arbitrary<String> documents() {
        Arbitrary<String> gap = of("", " ", " ", "\n", "\r\n", "\t# c\n");
        Arbitrary<String> iri = iris(of("", "p", "q", "0", "a.b", "a:b", "x%20", "a\\/b", "é·-"));
        Arbitrary<String> resource = Arbitraries.oneOf(iri, iri, of("_:b", "_:é.1", "_:anon1", "[]", "[ ]", "()"));
        Arbitrary<String> verb = Arbitraries.oneOf(joined(iri, of(" ", "\n")), joined(of("<p>", "a "), gap));
        Arbitrary<String> object = Arbitraries.oneOf(resource, literals());
        Arbitrary<String> properties = of("");
        for (int depth = 0; depth < 2; depth++) {
            Arbitrary<String> objects = joined(object, gap, some(joined(of(","), gap, object, gap), 1));
            properties = joined(verb, objects, some(joined(of(";", "; ;"), gap, verb, objects), 1), of("", "", ";"));
            Arbitrary<String> list = joined(of("("), some(joined(object, of(" ", "\n")), 2), of(")"));
            object = Arbitraries.oneOf(object, object, list, joined(of("["), gap, properties, of("]")));
        }
        Arbitrary<String> triples = Arbitraries.oneOf(
                joined(resource, of(" ", "\n"), properties),
                joined(of("["), gap, properties, of("]", "] <p> 1")),
                joined(of("(1 :x)"), gap, properties));
        Arbitrary<String> statement = joined(triples, of(". ", ".\n", ".# c\n", " .\r\n"));
        Arbitrary<String> graph =
                joined(of("{", ":g{", "graph <g> {", "[]{"), gap, some(statement, 1), some(triples, 1), of("}"));
        return some(Arbitraries.oneOf(statement, statement, graph, of("@base <b/>.", "@prefix e:<f#>.\n")), 4);
    }

    @Property(tries = 30)
    void aDocumentHasTheSameTriples(@ForAll("documents") String document) {
        org.apache.jena.graph.Graph expected = GraphFactory.createDefaultGraph();
        RDFParser.fromString(PROLOGUE + document, Lang.TRIG)
                .toDatasetGraph()
                .find()
                .forEachRemaining(quad -> expected.add(quad.asTriple()));
        assertSameGraph(expected, "g.trig", PROLOGUE + document);
        for (RDFFormat format : List.of(RDFFormat.NTRIPLES_ASCII, RDFFormat.TURTLE_PRETTY)) {
            assertSameGraph(
                    expected, "g", RDFWriter.source(expected).format(format).asString());
        }
        // XML has no form feed, and needs a predicate to end in a name.
        expected.find()
                .filterKeep(triple -> !triple.getPredicate().getURI().matches(".*[a-z]")
                        || triple.getObject().toString().matches("(?s).*(\f|\\\\f).*"))
                .toList()
                .forEach(expected::delete);
        assertSameGraph(
                expected,
                "g",
                RDFWriter.source(expected).format(RDFFormat.RDFXML_PRETTY).asString());
    }

    private static void assertSameGraph(org.apache.jena.graph.Graph expected, String name, String text) {
        Graph graph = Reading.strict().read(name, text).reader.build();
        String triples = graph.edges().stream()
                .map(edge -> edge.source() + " <" + edge.label() + "> " + edge.target() + " .\n")
                .collect(Collectors.joining());
        assertEquals(expected.size(), graph.edgeCount(), text);
        assertTrue(
                RDFParser.fromString(triples, Lang.NTRIPLES).toGraph().isIsomorphicWith(expected),
                text + "\n" + triples);
    }
}
