package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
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
        assertEquals("""
                PREFIX ex: <http://example.org/#>
                labels LH, UA, ex:p
                class star = {LH, UA}
                class more = {LH, UA, ex:p}
                exact "two hops" = star/ex:p
                complete exact = LH
                labels = UA""", views.toString());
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
                "v = S~rule S = a/S/; 2; 14; label",
                "rule S = a~rule S = b; 2; 6; line 1",
                "class S = {a}~rule S = b; 2; 1; class",
                "rule S = a~v = !S; 2; 6; rule",
                "class k = {a, S}~rule S = a; 1; 15; is a rule",
                "BASE <http://e/>~v = <p>~@base <http://f/> .; 3; 1; one base",
                "rule <S> = a; 1; 6; name",
                "labels a~rule S = a/S/b; 2; 14; declared",
                "PREFIX x: <a:>~PREFIX x: <b:>; 2; 1; already"
            })
    void faultsAreLocated(String text, int line, int column, String cause) {
        InputException fault = assertThrows(InputException.class, () -> ViewSet.parse(text.replace('~', '\n')));
        assertEquals(List.of(line, column), List.of(fault.line(), fault.column()), fault::getMessage);
        assertTrue(fault.reason().contains(cause), fault::getMessage);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class k = {a, b}~v = k",
                "class k = {a, \"k\"}~class none = {}~class m = {\"k\"}~v = k/\"k\"|none|m",
                "PREFIX ex: <http://e/>~\"ex:v\" = ex:p/\"ex:p\"~ex:w = <http://e/p>",
                "PREFIX : <rel>~BASE <http://e/>~labels <p>, :q, \"r s\"~<v> = <p>/:q",
                "labels a b~v = !a",
                "labels ∅~v = _",
                "rule S = a/S?/\"S\"   # a comment~rule T = S|^T~rule = T~exact exact = S"
            })
    void viewsSurviveBeingListedAndPrinted(String text) {
        ViewSet views = ViewSet.parse(text.replace('~', '\n'));
        for (ViewSet copy : List.of(ViewSet.of(views.views()), ViewSet.parse(views.toString()))) {
            assertEquals(views, copy);
            assertEquals(views.hashCode(), copy.hashCode());
        }
    }

    @Test
    void aVerdictSurvivesEveryWayToCopyViews() {
        ViewSet views = ViewSet.parse("class k = {a, b} \n v = k \n w = c");
        View added = new View("v", Query.parse("k"));
        for (ViewSet copy : List.of(
                ViewSet.of(views.views()),
                ViewSet.of(Declarations.none(), views.views()),
                ViewSet.parse(views.toString()),
                views.subset(List.of("v")),
                views.subset(List.of()).with(added),
                ViewSet.of(List.of()).with(views.views().get(0)),
                ViewSet.of(List.of(added, views.views().get(1))))) {
            assertTrue(Rewriting.maximal(Query.parse("k"), copy).isExact(), copy::toString);
            assertTrue(Rewriting.maximal(Query.parse("a|b"), copy).isExact(), copy::toString);
        }
    }

    @Test
    void viewsFromFilesThatDisagreeKeepTheirMeanings() {
        ViewSet first = ViewSet.parse("PREFIX p: <x:> \n class k = {a} \n u = k/p:q");
        ViewSet second = ViewSet.parse("PREFIX p: <y:> \n class k = {b} \n class a = {c} \n v = k/p:q \n w = a");
        ViewSet third = ViewSet.parse("rule S = d/S?/e \n x = S");
        ViewSet all = ViewSet.of(Stream.of(first, second, third)
                        .flatMap(each -> each.views().stream())
                        .toList())
                .with(new View("y", Query.of(Query.parse("k").toNfa())));
        Graph database = Graph.of(Stream.of("a", "b", "c", "d", "e", "k", "x:q", "y:q")
                .flatMap(label -> Stream.of(new Edge(label, label, "hub"), new Edge("hub", label, label)))
                .toList());
        Set<Edge> tuples = Set.copyOf(all.materialise(database).edges());
        assertTrue(tuples.containsAll(List.of(
                new Edge("a", "u", "x:q"),
                new Edge("b", "v", "y:q"),
                new Edge("c", "w", "hub"),
                new Edge("d", "x", "e"),
                new Edge("k", "y", "hub"))));
        assertEquals(
                tuples,
                Set.copyOf(ViewSet.parse(all.toString()).materialise(database).edges()));
    }

    @Test
    void aRuleThatTheFileCannotHoldIsNotMisread() {
        ViewSet views = ViewSet.parse("rule S = a/S? \n v = S")
                .with(ViewSet.parse("rule S = b/S? \n w = S").views().get(0));
        assertThrows(InputException.class, () -> ViewSet.parse(views.toString()));
    }

    @Test
    void aListOfLabelsHoldsUnlessAViewContradictsIt() {
        ViewSet closed = ViewSet.parse("labels a b \n class k = {a} \n v = !k");
        View inside = new View("w", Query.parse("k/b"));
        View outside = new View("w", Query.parse("c"));
        View given = closed.views().get(0);
        assertEquals(closed.with(inside), ViewSet.of(List.of(given, inside)));
        assertEquals(
                Optional.empty(),
                ViewSet.of(List.of(given, outside)).declarations().labels());
        assertThrows(InputException.class, () -> closed.with(outside));
    }

    @Test
    void viewsAreAddedAndPickedByName() {
        ViewSet views = ViewSet.parse("first = a \n exact second = b").with(new View("third", Query.parse("c")));
        assertEquals(ViewSet.parse("first = a \n third = c"), views.subset(Set.of("third", "first")));
        assertEquals("exact second = b", views.view("second").orElseThrow().toString());
        assertThrows(InputException.class, () -> views.with(new View("first", Query.parse("a"))));
        assertEquals(
                "no view has the name secnd; the nearest is second",
                assertThrows(InputException.class, () -> views.subset(List.of("secnd")))
                        .getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"w = b~v = k", "exact v = k~w = b", "v = k~w = (b)", "class k = {a}~v = k~w = b", "v = k"})
    void equalityIsOfWhatIsWrittenButNotOfLayout(String other) {
        ViewSet views = ViewSet.parse("v = k \n w = b");
        assertEquals(views, ViewSet.parse("sound v=k # one \n\n w =  b"));
        assertNotEquals(views, ViewSet.parse(other.replace('~', '\n')));
    }

    @Provide
    Arbitrary<String> soup() {
        return Arbitraries.of(
                        "v", "w", " ", " ", "=", " = ", "\nv = ", "\n", "\r", "a", "/", "|", "*", "(", ")", "{", "}",
                        ",", "\"", "<", ">", "#", ":", "\\", "𝒜", "\uD800", "class ", "rule ", "labels ", "exact ",
                        "PREFIX ", "_", "!", "[", "]")
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 5000)
    void anyTextGivesViewsOrALocatedError(@ForAll("soup") String text) {
        try {
            ViewSet views = ViewSet.parse(text);
            assertEquals(views, assertDoesNotThrow(() -> ViewSet.parse(views.toString())));
        } catch (InputException fault) {
            assertTrue(
                    fault.line() >= 1 && fault.line() <= text.lines().count() && fault.column() >= 1,
                    fault::getMessage);
        }
    }
}
