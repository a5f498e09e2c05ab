package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathlens.automata.InputException;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

class ViewSetTest {
    @Test
    void declarationsHoldWhereverTheyStand() {
        ViewSet views = ViewSet.parse("""
                exact "two hops" = star/ex:p   # a comment
                complete exact = LH\r
                labels = UA
                labels LH, UA
                class star = {LH UA}
                class more = {star, ex:p}
                labels ex:p
                PREFIX ex: <http://example.org/#>
                """);
        assertEquals("exact \"two hops\" = star/ex:p\ncomplete exact = LH\nlabels = UA", views.toString());
        assertEquals(
                Set.of("LH", "UA", "http://example.org/#p"),
                views.declarations().classes().get("more"));
        Graph database = Graph.of(List.of(new Edge("x", "UA", "y"), new Edge("y", "http://example.org/#p", "z")));
        assertEquals(
                Set.of(new Edge("x", "two hops", "z"), new Edge("x", "labels", "y")),
                Set.copyOf(views.materialise(database).edges()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "v = a~v = b; 2; 1; line 1",
                "v = a~~w = a b; 3; 7; /",
                "v; 1; 2; '='",
                "v =; 1; 4; blank",
                "exakt v = a; 1; 1; exact",
                "labels a~v = b; 2; 5; declared",
                "labels a~class c = {b}; 2; 7; declared",
                "class c = {a; 1; 13; }",
                "PREFIX x: <a:>~PREFIX x: <b:>; 2; 1; already"
            })
    void faultsAreLocated(String text, int line, int column, String cause) {
        InputException fault = assertThrows(InputException.class, () -> ViewSet.parse(text.replace('~', '\n')));
        assertEquals(List.of(line, column), List.of(fault.line(), fault.column()), fault::getMessage);
        assertTrue(fault.reason().contains(cause), fault::getMessage);
    }

    @Provide
    Arbitrary<String> soup() {
        return Arbitraries.of(
                        "v", "w", " ", " ", "=", " = ", "\nv = ", "\n", "\r", "a", "/", "|", "*", "(", ")", "{", "}",
                        ",", "\"", "<", ">", "#", ":", "\\", "𝒜", "\uD800", "class ", "labels ", "exact ", "PREFIX ",
                        "_", "!", "[", "]")
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 5000)
    void anyTextGivesViewsOrALocatedError(@ForAll("soup") String text) {
        try {
            assertTrue(ViewSet.parse(text).views().size() <= text.lines().count());
        } catch (InputException fault) {
            assertTrue(
                    fault.line() >= 1 && fault.line() <= text.lines().count() && fault.column() >= 1,
                    fault::getMessage);
        }
    }
}
