package org.pathlens.automata.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;

class RdfTermsTest {
    private static final Declarations EX = Declarations.none().withPrefix("ex", "http://e/");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "x"^^<http://www.w3.org/2001/XMLSchema#string> | "x"
            "x"@EN-gb                   | "x"@en-GB
            "x"@ZH-HANT-tw-X-AB         | "x"@zh-Hant-TW-x-ab
            "x"@AR--rtl                 | "x"@ar--rtl
            "\\u00e9\\U0001F600\\'\\b"  | "é😀'\\u0008"
            "\\uD83D\\uDE00"            | "😀"
            <e:\\u00e9\\uD83D\\uDE00>   | <e:é😀>
            <e:\\u0020\\uD800\\n%5E>    | <e:\\u0020\\uD800\\n%5E>
            "\\uD800"                   | "\\uD800"
            "a" b                       | "a" b
            "a"@                        | "a"@
            plain                       | plain
            """)
    void aTermHasOneName(String written, String name) {
        assertEquals(name, RdfTerms.canonical(written));
        assertEquals(name, RdfTerms.canonical(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://h/a/b?q#f | wiki/Category:Cats | http://h/a/wiki/Category:Cats
            http://h/a/b?q#f | ''                 | http://h/a/b?q
            http://h/a/b?q#f | '#g'               | http://h/a/b?q#g
            http://h/a/b?q#f | ?r                 | http://h/a/b?r
            http://h/a/b?q#f | ../../x/./y/..     | http://h/x/
            http://h/a/b?q#f | /x//y?../z         | http://h/x//y?../z
            http://h/a/b?q#f | //i/../x           | http://i/x
            http://h/a/b?q#f | x^y%5E             | http://h/a/x^y%5E
            http://h/a/b?q#f | e:a/../b           | e:a/../b
            http://h         | x                  | http://h/x
            dir/             | ../../x            | ../x
            ''               | ./x                | ./x
            """)
    void aReferenceIsResolvedWithoutRecoding(String base, String reference, String iri) {
        assertEquals(iri, Iris.resolve(base, reference));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            p ?y              ; p                    ; ?y
            p?y               ; p                    ; ?y
            p? ?y             ; p?                   ; ?y
            p+ Oslo           ; p+                   ; Oslo
            p +1              ; p                    ; +1
            ^p/(q + r){2} (x) ; ^p/(q + r){2}        ; (x)
            !(a|^ex:a) [ ]    ; !(<TYPE>|^ex:a)      ; [ ]
            "a"|ex:p. ?x      ; "a"|ex:p             ; . ?x
            """)
    void aPathEndsBeforeItsObject(String text, String path, String rest) {
        Tokens tokens = new Tokens(text, 1);
        assertEquals(
                path.replace("TYPE", RdfTerms.TYPE),
                SparqlTerms.path(tokens, EX).toString());
        assertEquals(rest, text.substring(tokens.position()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a/(a b) ?y ; 6
            a/(a|b ?y  ; 3
            a/ ?y      ; 4
            """)
    void aFaultInAPathIsLocatedInTheWholeText(String path, int column) {
        Tokens tokens = new Tokens("?x\n" + path, 1);
        SparqlTerms.variable(tokens);
        InputException error = assertThrows(InputException.class, () -> SparqlTerms.path(tokens, EX));
        assertEquals(List.of(2, column), List.of(error.line(), error.column()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ex:a.b.           | <http://e/a.b>
            wd:Q5.            | wd:Q5
            9W.               | 9W
            1.5e3.            | 1.5e3
            30.               | 30
            '''a'b'''@EN.     | "a'b"@en
            "1"^^xsd:int.     | "1"^^<http://www.w3.org/2001/XMLSchema#int>
            """)
    void aConstantEndsBeforeTheFullStop(String text, String constant) {
        Tokens tokens = new Tokens(text, 1);
        assertEquals(constant, SparqlTerms.constant(tokens, EX));
        assertEquals(text.length() - 1, tokens.position());
    }
}
