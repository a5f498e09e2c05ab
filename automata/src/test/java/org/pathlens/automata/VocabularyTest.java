package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathlens.automata.names.RdfTerms;

class VocabularyTest {
    private static final Vocabulary FILE =
            Vocabulary.empty().withPrefix("ex", "http://e/").withBase("http://b/dir/");

    private static List<String> names(String list) {
        return Arrays.stream(list.split(" "))
                .map(name -> name.replace("TYPE", RdfTerms.TYPE))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            http://e/p          ; ex:p                         ; http://e/p
            http://e/p ex:p     ; ex:p                         ; ex:p
            http://e/p          ; "ex:p"                       ; ex:p
            http://e/p          ; <ex:p>                       ; ex:p
            http://e/p          ; ex:q                         ; ex:q
            http://e/p          ; PREFIX ex: <urn:x:> ex:p     ; urn:x:p
            ex:p                ; <http://e/p>                 ; ex:p
            my:p                ; PREFIX my: <urn:x:> my:p     ; my:p
            my:p urn:x:p        ; PREFIX my: <urn:x:> my:p     ; urn:x:p
            ex:p                ; PREFIX ex: <urn:x:> <http://e/p> ; http://e/p
            http://b/dir/p      ; <p>                          ; http://b/dir/p
            http://b/dir/p      ; p                            ; p
            p                   ; BASE <http://c/> <p>         ; p
            <p>                 ; <p>                          ; <p>
            TYPE                ; a                            ; TYPE
            TYPE                ; rdf:type                     ; TYPE
            rdf:type            ; a                            ; rdf:type
            TYPE a              ; a                            ; a
            TYPE                ; a/"a"                        ; a
            a                   ; rdf:type                     ; rdf:type
            http://e/col·lega   ; ex:col·lega                  ; http://e/col·lega
            http://e/p q        ; ex:p·q                       ; http://e/p q
            http://www.wikidata.org/prop/direct/P31 ; wdt:P31  ; http://www.wikidata.org/prop/direct/P31
            """)
    void aNameThatMatchesNothingFindsItsOtherSpelling(String inData, String query, String labels) {
        Vocabulary vocabulary = FILE.withLabels(names(inData)).withTexts("", List.of(query));
        Declarations declarations = Declarations.none().withVocabulary(vocabulary);
        assertEquals(names(labels), List.copyOf(Query.parse(query, declarations).labels()));
        for (String label : names(inData + " a ex:p http://e/p p TYPE")) {
            assertEquals(
                    Set.of(label),
                    Query.parse(declarations.spell(label), declarations).labels());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            v = <TYPE>         ; a                        ; a           ; TYPE
            v = a              ; <TYPE>                   ; a           ; TYPE
            v = a              ; SELECT * { ?x a ?y }     ; a           ; TYPE
            v = rdf:type       ; a                        ; a           ; rdf:type
            v = <TYPE>/"a"     ; a                        ; a           ; a
            labels a <TYPE>    ; a                        ; a           ; a
            class k = {a}      ; a                        ; a           ; a
            rdf:type = b       ; a                        ; a           ; a
            v = e:p            ; PREFIX e: <urn:> e:p     ; e:p         ; urn:p
            v = rdf:type/<TYPE>; rdf:type                 ; rdf:type    ; rdf:type
            v = <p>            ; BASE <e:/> <p>           ; <p>         ; e:/p
            v = "e:p"          ; PREFIX e: <urn:> e:p     ; <urn:p>     ; urn:p
            """)
    void viewsAndQueriesAreReadAlike(String views, String query, String name, String label) {
        Vocabulary vocabulary = Vocabulary.empty()
                .withTexts(views.replace("TYPE", RdfTerms.TYPE), List.of(query.replace("TYPE", RdfTerms.TYPE)));
        assertEquals(
                names(label).get(0),
                Declarations.none().withVocabulary(vocabulary).label(name));
    }

    @Test
    void aPrefixWithTwoMeaningsIsAnErrorOnlyIfBothMatch() {
        Declarations declarations = Declarations.none()
                .withVocabulary(
                        FILE.withPrefix("ex", "http://f/").withLabels(names("http://e/p http://f/p http://f/q")));
        assertEquals("http://f/q", declarations.label("ex:q"));
        InputException error = assertThrows(InputException.class, () -> Query.parse("b/ex:p", declarations));
        assertEquals(3, error.column());
        assertTrue(error.reason().contains("<http://e/p> or <http://f/p>"), error.reason());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            http://e/x                  ; <http://e/x>
            ex:x                        ; <http://e/x>
            <http://e/\\u0078>          ; <http://e/x>
            my:a\\/b                    ; <urn:my:a/b>
            <http://e/x>                ; http://e/x
            <http://e/x>                ; ex:x
            <../x>                      ; <http://b/x>
            x                           ; <x>
            wd:Q5                       ; <http://www.wikidata.org/entity/Q5>
            'x'@EN-gb                   ; "x"@en-GB
            "x"@en-GB                   ; "x"@en-gb
            "x"^^xsd:string             ; "x"
            "1"^^ex:t                   ; "1"^^<http://e/t>
            "New York"                  ; New York
            -1.5                        ; "-1.5"^^<http://www.w3.org/2001/XMLSchema#decimal>
            "7"^^xsd:integer            ; 7
            _:b                         ; _:b
            """)
    void aNodeIsFoundInAnySpelling(String name, String node) {
        Declarations declarations =
                Declarations.none().withPrefix("my", "urn:my:").withVocabulary(FILE);
        assertEquals(Optional.of(node), declarations.node(name, node::equals));
        assertEquals(Optional.of(name), declarations.node(name, Set.copyOf(List.of(name, node))::contains));
        assertEquals(Optional.empty(), declarations.node(name, "\"x\"@de"::equals));
    }
}
