package org.pathlens.conjunctive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;

class SyntaxOfQueriesTest {
    private static final List<String> SEEDS = List.of(
            "PREFIX e: <http://e/> SELECT DISTINCT ?x $y WHERE { ?x e:p+ ?y ; a e:C , \"s\"@en . [ q 4.5 ] ^r/s? _:b }",
            "ASK { { ?x ( p | q ) * Oslo } UNION { { ?x ?p [ ] } . ?x p {2,3} '''t''' ^^ <http://t> } # note \n }",
            "SELECT * { ?x ! ( p | ^ q ) ?y . { ?y p ?x } UNION { ?y [ p & ! q ] ?x } }");
    private static final List<String> PIECES = List.of(
            "{ } [ ] ( ) . ; , ? ?x ?z $ _: _:b * + ^ ! / | \" ' < > << @ # \\ : - 7 a _ ∅ · 😀 \u0000 \n UNION FILTER SELECT"
                    .split(" ", -1));

    @ParameterizedTest
    @CsvSource(delimiterString = " == ", quoteCharacter = '`', textBlock = """
            select distinct $x where { ?x p ?y ; q ?y , ?z ; } == SELECT ?x { ?x p ?y . ?x q ?y . ?x q ?z }
            SELECT * { ?x p [ q _:b ; r [] ] . _:b p ?x } == SELECT ?x { ?x p ?s . ?s q ?b . ?s r ?t . ?b p ?x }
            ASK { [ p Oslo ] } == ASK { ?s p Oslo }
            ASK { [ p ?x ] q ?y. } == ASK { ?s p ?x . ?s q ?y }
            SELECT ?x { ?x p? ?y . ?y q+ Oslo. ?x p?z } == SELECT ?x { ?x (p?) ?y . ?y (q+) Oslo . ?x p ?z }
            SELECT ?x { ?x ?any ?y } == SELECT ?x { ?x _ ?y }
            PREFIX e: <http://e/> ASK { e:s a e:C } == BASE <http://e/> ASK { <s> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <C> }
            ASK { ?x p 'v', 5 } == ASK { ?x p "v"^^xsd:string, "5"^^xsd:integer }
            ASK { wd:Q5 p ?x } == ASK { <http://www.wikidata.org/entity/Q5> p ?x }
            ASK { ?x r ?y {{ ?x p ?y } UNION { ?x q ?y }} { ?y p ?y } } == ASK { ?x r ?y . ?x p|q ?y . ?y p ?y }
            ASK { ?x p ?y ; service ?z } == ASK { ?x p ?y . ?x "service" ?z }
            SELECT ?y ?x { ?x p ?y . ?x q ?y } == SELECT ?x ?y { ?x p ?y . ?x q ?y }
            SELECT ?s ?t { ?t p ?s . ?t q ?s } == SELECT ?x ?y { ?y p ?x . ?y q ?x }
            """)
    void twoSpellingsMeanTheSame(String one, String other) {
        ConjunctiveQuery left = ConjunctiveQuery.parse(one);
        ConjunctiveQuery right = ConjunctiveQuery.parse(other);

        assertTrue(left.rowNotContainedIn(right, Budget.standard()).isEmpty());
        assertTrue(right.rowNotContainedIn(left, Budget.standard()).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " @ ", quoteCharacter = '`', textBlock = """
            ASK { ?x p ?y OPTIONAL { ?x q ?y } } @ 15 @ OPTIONAL is not supported
            ASK { ?x p ?y ; filter (?x) } @ 17 @ FILTER is not supported
            ASK { ?x p ?y . MINUS { } } @ 17 @ MINUS is not supported
            ASK { VALUES ?x { a } } @ 7 @ VALUES is not supported
            ASK { { SELECT ?x { ?x p ?y } } } @ 9 @ a SELECT inside a query is not supported
            ASK { ?x p (a b) } @ 12 @ a collection
            ASK FROM <g> { } @ 5 @ FROM is not supported
            SELECT ?x { ?x p ?y } order by ?x @ 23 @ ORDER BY is not supported
            SELECT ?x { ?x p ?y } LIMIT 1 @ 23 @ LIMIT is not supported
            SELECT (COUNT(*) AS ?n) { } @ 8 @ an expression
            CONSTRUCT { } WHERE { } @ 1 @ CONSTRUCT is not supported
            SELECT ?x ?x { ?x p ?y } @ 11 @ ?x is selected twice
            SELECT ?nmae { ?name p ?y } @ 8 @ the nearest is ?name
            SELECT ?y { { ?x p ?y } UNION { ?x p ?z } } @ 8 @ a branch of a UNION does not bind it
            SELECT * { ?x ?p ?y } @ 15 @ the predicate ?p is selected
            ASK { ?x ?p ?y , ?z } @ 10 @ the predicate ?p is used twice
            ASK { ?x ?p ?p } @ 10 @ the predicate ?p is used twice
            ASK { ?x p ?y ?y p ?z } @ 15 @ '.' between triple patterns
            ASK { ?x p ?y UNION { } } @ 15 @ UNION needs a group
            ASK { } UNION { } @ 9 @ inside the outer braces
            ASK { ?x p/ ?y } @ 13 @ a label or a path
            ASK { ?x p ?y @ 5 @ this brace is not closed
            """)
    void aFaultIsNamedAndLocated(String text, int column, String reason) {
        InputException fault = assertThrows(InputException.class, () -> ConjunctiveQuery.parse(text));

        assertTrue(ConjunctiveQuery.recognises(text));
        assertTrue(fault.reason().contains(reason), fault::getMessage);
        assertEquals(column, fault.column());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"select", "select*", "SELECT?", "ask{2}", "ask/", "select*/a", "ask | b", "drop + load", "a b"})
    void aPathOverALabelThatIsAKeywordStaysAPath(String text) {
        assertFalse(ConjunctiveQuery.recognises(text));
    }

    @Test
    void sizesThatWouldExhaustTheStackOrTheHeapAreRefused() {
        StringBuilder chain = new StringBuilder("ASK {");
        for (int i = 0; i < 500; i++) {
            chain.append(" ?v" + i + " p ?v" + (i + 1) + " .");
        }
        for (String text : List.of(
                "ASK " + "{".repeat(100_000),
                "ASK { " + "[ p ".repeat(100_000),
                "ASK { " + "{ ?x p ?y } UNION { ?x q ?y } ".repeat(60) + "}",
                chain + "}")) {
            InputException fault = assertThrows(InputException.class, () -> ConjunctiveQuery.parse(text));
            assertTrue(fault.reason().matches(".*(deeper than|has over).*"), fault::getMessage);
        }
    }

    @Property(tries = 1500)
    void aDamagedQueryIsRefusedWithAPlaceOrElseContainsItself(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> words =
                new ArrayList<>(List.of(SEEDS.get(random.nextInt(SEEDS.size())).split(" ", -1)));
        for (int damage = random.nextInt(2); damage >= 0; damage--) {
            int at = random.nextInt(words.size());
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            String word = words.get(at);
            switch (random.nextInt(9)) {
                case 0, 4 -> words.set(at, "");
                case 1, 5 -> words.set(at, piece);
                case 2, 6 -> words.add(at, piece);
                case 3, 7 -> words.set(at, word.substring(0, random.nextInt(word.length() + 1)) + piece);
                default -> words.subList(at + 1, words.size()).clear();
            }
        }
        String text = String.join(" ", words);
        boolean recognised = ConjunctiveQuery.recognises(text);
        ConjunctiveQuery query;
        try {
            query = ConjunctiveQuery.parse(text);
        } catch (InputException fault) {
            assertTrue(fault.line() >= 1 && fault.column() >= 1 && fault.column() <= text.length() + 1, text);
            Statistics.collect(false);
            return;
        }
        assertTrue(recognised, text);
        assertTrue(
                query.rowNotContainedIn(ConjunctiveQuery.parse(query.toString()), Budget.standard())
                        .isEmpty(),
                text);
        Statistics.collect(true);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 3));
    }
}
