package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

@StatisticsReport(onFailureOnly = true)
class SyntaxTest {
    private static final Declarations AIRLINES =
            Declarations.none().withPrefix("ex", "http://example.org/").withClass("star", List.of("LH", "UA", "AC"));

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            knows                    ; knows
            9W                       ; 9W
            _part_of                 ; _part_of
            größe                    ; größe
            has-part                 ; has-part
            rdf:type                 ; rdf:type
            "has part"               ; has part
            "a\\"b\\\\c\\u0041"      ; a"b\\cA
            "star"                   ; star
            "_"                      ; _
            <http://example.org/p#q> ; http://example.org/p#q
            ex:p                     ; http://example.org/p
            "ex:p"                   ; ex:p
            PREFIX : <urn:x:> :p     ; urn:x:p
            prefix                   ; prefix
            a # b                    ; a
            ex:                      ; http://example.org/
            ex:a.b-                  ; http://example.org/a.b-
            ex:a%20\\/\\#b\\.        ; http://example.org/a%20/#b.
            ex:col·le.ga             ; http://example.org/col·le.ga
            PREFIX a·b.c: <e:> a·b.c:d ; e:d
            PREFIX:<e:> :            ; e:
            <e:gr\\u00F6\\U000000DFe>  ; e:größe
            <a\\b>                   ; a\\b
            @prefix e: <e:> . e:p    ; e:p
            BASE <e:/a/b> <../c>     ; e:/c
            BASE <e:/a/b> c          ; c
            @base <e:/a/>. PREFIX e: <b#> e:c ; e:/a/b#c
            base                     ; base
            """)
    void aNameIsOneLabel(String text, String label) {
        assertEquals(Set.of(label), Query.parse(text, AIRLINES).labels());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a/b|c/d           ; (a/b)|(c/d)
            a/b*              ; a/(b*)
            ^a/b              ; (^a)/b
            ^(a/b+)           ; (^b)+/^a
            ^^a               ; a
            a{3}              ; a/a/a
            a{2,4}            ; a/a|a/a/a|a/a/a/a
            a{2,}             ; a/a/a*
            a{,1}             ; a|()
            a{0}              ; ()
            a+?               ; a*
            (a?){2}           ; ()|a|a/a
            (a{2})*           ; (a/a)*
            ε                 ; ()
            ∅*                ; ()
            a/∅|b             ; b
            a|!a              ; _
            !()               ; _
            !(a|^b)           ; !a|^(!b)
            !^a               ; ^(!a)
            !a*               ; (!a)*
            star              ; LH|UA|AC
            !star             ; !(LH|UA|AC)
            [star & !AC | BA] ; LH|UA|BA
            [!(star | a) & _] ; !(LH|UA|AC|a)
            a·b⁻              ; a/^b
            (a·b)⁻¹           ; ^b/^a
            ex:a·ex:b+ex:c    ; ex:a/ex:b|ex:c
            ex:a·b·c          ; ex:a/b/c
            ex:a·star         ; ex:a/star
            ex:a·(b)          ; ex:a/b
            ex:a·b⁻           ; ex:a/^b
            b·ex:a·c          ; b/ex:a/c
            un:a·b            ; un:a/b
            ex:a⁻             ; ^ex:a
            a + b             ; a|b
            a·(b·a+c)*        ; a/(b/a|c)*
            a+·b              ; a/a*/b
            a+/b              ; a/a*/b
            a+ + b            ; a/a*|b
            a + | b           ; a/a*|b
            """)
    void aFormMeansItsPlainerEquivalent(String text, String plainer) {
        Samples.assertSameLanguage(Query.parse(plainer, AIRLINES), Query.parse(text, AIRLINES));
    }

    @Test
    void aNegatedSetMatchesOnlyTheDirectionsOfItsMembers() {
        Map<String, List<String>> matched = Map.of(
                "_", List.of("a", "b", "other"),
                "!a", List.of("b", "other"),
                "!^a", List.of("^b", "^other"),
                "!(a|^b)", List.of("b", "^a", "other", "^other"));
        matched.forEach((text, letters) -> assertEquals(
                letters,
                Samples.LETTERS.stream()
                        .filter(letter -> Query.parse(text).toNfa().accepts(Samples.word(List.of(letter))))
                        .toList()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a b        ; 3 ; p/q
            a.b        ; 2 ; p/q
            a+b        ; 2 ; p|q
            a+ b       ; 2 ; p|q
            a +b       ; 3 ; p+/q
            "·"+b      ; 4 ; p|q
            a(b)       ; 2 ; operator is missing
            𝒜 b        ; 3 ; operator is missing
            ''         ; 1 ; ()
            a/         ; 3 ; the text ends
            a||b       ; 3 ; expected a label
            *a         ; 1 ; expected a label
            a/(b|c     ; 3 ; not closed
            a)         ; 2 ; closes nothing
            a/"b       ; 3 ; not closed
            <a         ; 1 ; not closed
            "a\\q"     ; 3 ; escape
            “a”        ; 1 ; straight quotes
            a{5,2}     ; 2 ; {2,5}
            a{x}       ; 3 ; number
            a{2        ; 4 ; }
            !(a/b)     ; 4 ; negated set
            [a/b]      ; 3 ; formula
            a&b        ; 2 ; operator
            PREFIX e: a; 11 ; IRI
            """)
    void anErrorShowsItsPlaceAndARemedy(String text, int column, String hint) {
        InputException error = assertThrows(InputException.class, () -> Query.parse(text));
        assertEquals(List.of(1, column), List.of(error.line(), error.column()));
        assertTrue(error.reason().contains(hint), error.reason());
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anErrorOnALaterLineQuotesThatLine(String lineEnd) {
        InputException error =
                assertThrows(InputException.class, () -> Query.parse(String.join(lineEnd, "a/ # first", "b c", "/d")));
        assertEquals(
                "q.txt:2:3: " + error.reason() + "\n  b c\n    ^",
                error.in("q.txt").getMessage());
    }

    @Provide
    Arbitrary<String> texts() {
        Arbitrary<String> token = Arbitraries.of(
                "a",
                "star",
                "ex:",
                ":",
                "_",
                "ε",
                "∅",
                "(",
                ")",
                "[",
                "]",
                "{",
                "}",
                "{2}",
                "{0,",
                "99999999999",
                ",",
                "/",
                "|",
                "*",
                "+",
                " + ",
                "?",
                "^",
                "!",
                "&",
                "·",
                "⁻",
                "\"",
                "\\",
                "\\u",
                "<",
                ">",
                "#",
                "\n",
                "\r",
                " ",
                "-",
                ".",
                "PREFIX ",
                "𝒜",
                "\ud800",
                "\0");
        Arbitrary<String> damaged = Combinators.combine(
                        Generators.regexes(List.of("a", "\"b\"", "<c>", "![star & !a]", "!(a|^b)", "a{1,2}"), true, 2)
                                .map(Regex::toString),
                        Arbitraries.integers().between(0, 100),
                        token,
                        Arbitraries.of(0, 1))
                .as((text, place, inserted, deleted) -> text.substring(0, place % text.length())
                        + inserted
                        + text.substring(place % text.length() + deleted));
        return Arbitraries.oneOf(damaged, token.list().ofMaxSize(8).map(tokens -> String.join("", tokens)))
                .withoutEdgeCases();
    }

    @Property(tries = 10_000)
    void anyTextGivesAQueryOrALocatedError(@ForAll("texts") String text) {
        Query query;
        try {
            query = Query.parse(text, AIRLINES);
        } catch (InputException error) {
            String line = text.split("\r\n|\r|\n", -1)[error.line() - 1];
            assertTrue(error.column() >= 1 && error.column() <= line.codePointCount(0, line.length()) + 1);
            Samples.coverBoth("parses", false, 5);
            return;
        }
        Samples.assertSameLanguage(query, Query.parse(query.toString(), AIRLINES));
        Samples.coverBoth("parses", true, 5);
    }

    @Test
    void aQueryPrintsOnOneLineWithoutItsComments() {
        Query query = Query.parse("# first\nPREFIX x: <e:#>\n  x:a/\"b  #\" # second\n\t+ c # third");
        assertEquals("PREFIX x: <e:#> x:a/\"b  #\" + c", query.toString());
    }
}
