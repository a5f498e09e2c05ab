package org.pathlens.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.formats.Reading.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.InputException;

/** N-Triples, N-Quads, Turtle and TriG. In the tables, ¶ is a line end. */
class RdfTextTest {
    private static final String PREFIX = "@prefix : <e:> .\n";

    private static String text(String name, String row) {
        return (name.startsWith("t") ? PREFIX : "# a comment\n") + row.replace('¶', '\n');
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            nt   => <e:a> <e:p> "x"@en-GB .¶<e:a> <e:p> "x"@EN-gb .   => <e:a> e:p "x"@en-GB
            nt   => <e:a> <e:p> "x"@en-gb .¶<e:a> <e:p> "x"@en-GB .   => <e:a> e:p "x"@en-gb
            nt   => _:é1 <e:p> _:a.b.                                 => _:é1 e:p _:a.b
            nt   => <e:\\u00e9><e:p>"\\uD83D\\uDE00".#                => <e:é> e:p "😀"
            nt   => <e:%41> <e:p> <e:A> .                             => <e:%41> e:p <e:A>
            nt   => <e:a> <e:p> "x"^^<http://www.w3.org/2001/XMLSchema#string> .¶ => <e:a> e:p "x"
            nq   => <e:a> <e:p> "1" _:g .¶<e:a> <e:p> "1" <e:g>.      => <e:a> e:p "1"
            ttl  => :x a<e:C>; :n 30.# years                          => <e:x> e:n "30"^^<xsd:integer>, <e:x> rdf:type <e:C>
            ttl  => :x :p _:b.:x :q 'y'@en# tag¶.                     => <e:x> e:p _:b, <e:x> e:q "y"@en
            ttl  => :x :p 'y' ^^ :t, true.                            => <e:x> e:p "true"^^<xsd:boolean>, <e:x> e:p "y"^^<e:t>
            ttl  => BASE<http://h/d/> <w/C:x> <../p> <>.              => <http://h/d/w/C:x> http://h/p <http://h/d/>
            ttl  => <a> <knows> <./b>, <b>, <#me> .                   => <a> knows <#me>, <a> knows <b>
            ttl  => VERSION "1.2"¶:Inc\\. :p :a\\..                    => <e:Inc.> e:p <e:a.>
            ttl  => :x :p :y . [ :q :z ] .                            => <e:x> e:p <e:y>, _:anon1 e:q <e:z>
            ttl  => [¶:q ()] :p _:anon1 .                             => _:anon1 e:p _:anon1_2, _:anon1 e:q <rdf:nil>
            ttl  => :x :p '''¶<e:a> <e:p> <e:b> .¶''' .               => <e:x> e:p "\\n<e:a> <e:p> <e:b> .\\n"
            ttl  => :x :p¶<e:b> ;¶<e:q> <e:c> .¶                      => <e:x> e:p <e:b>, <e:x> e:q <e:c>
            trig => GRAPH<e:g>{:x :p 'y'@en} {:x :q 1.} [] {}         => <e:x> e:p "y"@en, <e:x> e:q "1"^^<xsd:integer>
            trig => PREFIX base: <b:> PREFIX graphs: <g:> base:x :p :y. graphs:g {[:q :z]} => <b:x> e:p <e:y>, _:anon1 e:q <e:z>
            """)
    void eachTermIsOneNode(String ending, String row, String edges) {
        Reading reading = Reading.strict().read("g." + ending, text(ending, row));
        assertEquals(edges, reading.edges());
        assertEquals(List.of(), reading.warnings);
        assertEquals(edges, Reading.strict().read("-", text(ending, row)).edges(), "told by its content");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            nt   => <                                  => g.nt:2:1: not valid N-Triples: the line ends
            nt   => <e:a> <e:p> <e:b> # no stop        => g.nt:2:19: not valid N-Triples: expected '.'
            nt   => <e:a> <e:p> <e:b> <e:g> .          => --graph-format nquads
            nt   => <e:a> <e:p> "x"@en"y" .             => no language tag
            nt   => @prefix e: <e:> .                  => --graph-format turtle
            nt   => <a> <e:p> <e:b> .                  => relative
            nt   => <e:a> <e:p> "\\uD800" .            => U+D800, which is half a character
            nt   => <e:a> <e:p> <e:\\uDC00> .          => an IRI holds
            nq   => <e:a> <e:p> <e:100%> .             => g.nq:2:13: not valid N-Quads: an IRI holds a %
            nt   => << <e:a> <e:p> <e:b> >> <e:p> "" . => a quoted triple cannot be a node
            ttl  => :a :p "\\uD801" .                  => half a character
            ttl  => :a :p <x^y> .                      => g.ttl:2:7: not valid Turtle: an IRI holds '^'
            ttl  => :a :p :b {| :q :c |} .             => a quoted triple cannot be a node
            ttl  => :g { :a :p :b }                    => --graph-format trig
            ttl  => :a :p :b :c .                      => Expected '.'
            ttl  => :a :p :b¶                          => g.ttl:2:9: not valid Turtle: Unexpected end of file
            ttl  => @prefixes e: <e:> .                => expected @prefix or @base
            trig => :g { :a :p :b .                    => Unexpected end of file
            trig => GRAPH :a :p :b .                   => expected '{'
            """)
    void aFaultIsLocatedAndNamesTheWayOut(String ending, String row, String message) {
        assertRefused(() -> Reading.strict().read("g." + ending, text(ending, row)), message, "--lenient");
        assertEquals(
                1,
                Reading.lenient()
                        .read("g." + ending, text(ending, row))
                        .warnings
                        .size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"two words", "100%_Pure", "x#a#b", "The_\"Big\"", "Car_\\\"I\\\"", "\uFFFC", "a\\u0020b", "x^y"})
    void aMalformedIriIsReadAsWritten(String path) {
        for (String name : List.of("g.nt", "g.ttl")) {
            Reading reading = Reading.lenient().read(name, "<e:a> <e:p> <e:" + path + "> .\n");
            assertEquals("<e:a> e:p <e:" + path + ">", reading.edges());
            assertTrue(reading.warnings.get(0).startsWith(name + ": 1 malformed IRI was read as written (line 1: "));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":x :p :y ; :q un:z .",
                ":x :p :y ;\n  :q bad, \"a . b\", '''c .\n:u :v :w .\n''', <e:a. b> ; # d .\n  :r :z .",
                ":x :p \"cut .",
                ":x :p :y",
                ":x :p",
                ":x :p [ :q :y .",
                ":x :p .",
                "<< :x :p :y >> :since 2001 .",
                ":x :says <<( :x a :y )>> .",
                ":x :p :y ~ :r {| :q :z |} ."
            })
    void aDamagedStatementIsSkippedWhole(String damaged) {
        for (String form : List.of("%s", ":g {\n%s}")) {
            String text = PREFIX + form.formatted(":a :p :b .\n" + damaged + "\n:b :p :c .\n");
            Reading reading = Reading.lenient().read("g.trig", text);
            assertEquals("<e:a> e:p <e:b>, <e:b> e:p <e:c>", reading.edges());
            assertTrue(reading.warnings.get(0).contains("1 statement was skipped"), reading.warnings.toString());
        }
    }

    @Test
    void oneWarningGivesTheCountsAndTheFirstLines() {
        Reading reading = Reading.lenient().read("g.nt", "<e:a b> <e:p> <e:c d> .\n" + "<e:a> <e:p>\n".repeat(5));
        assertEquals(
                List.of("g.nt: 2 malformed IRIs were read as written (line 1; the first: an IRI holds a space), and 5"
                        + " statements were skipped (lines 2, 3, 4, ...; the first: the line ends before its statement"
                        + " does)"),
                reading.warnings);
    }

    @Test
    void anEmptyFileGetsAWarning() {
        assertEquals(List.of("g.ttl: the file has no triples"), Reading.strict().read("g.ttl", PREFIX).warnings);
    }

    @Test
    void lenienceHasLimits() {
        assertRefused(
                () -> Reading.lenient().read("g.ttl", PREFIX + ":a :p '''\n:b :p :c .\n"), "g.ttl:2: ", "not closed");
        assertRefused(() -> Reading.lenient().read("g.ttl", PREFIX + ":a :p " + "(".repeat(200_000)), "too deeply");
        Reading checked = Reading.lenient();
        checked.reader = checked.reader.withLabelCheck(label -> {
            throw new InputException("no such view");
        });
        assertRefused(() -> checked.read("g.ttl", PREFIX + "\n:a :p :b ."), "g.ttl:3: no such view");
    }

    @Test
    void filesShareIrisButNotBlankNodes() {
        Reading reading = Reading.strict()
                .read("1.ttl", "_:b <e:p> <#me> .\n_:b <e:p> <e:x> .\n")
                .read("2.ttl", "_:b <e:p> <e:x> .\n<#me> <e:p> _:b .\n");
        assertEquals("<#me> e:p _:b_2, _:b e:p <#me>, _:b e:p <e:x>, _:b_2 e:p <e:x>", reading.edges());
        assertTrue(reading.warnings.get(0).startsWith("2.ttl:2: <#me> is in an earlier file too"));
    }
}
