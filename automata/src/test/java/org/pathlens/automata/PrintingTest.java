package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;
import static org.pathlens.automata.Samples.assertSameLanguage;
import static org.pathlens.automata.Samples.coverBoth;
import static org.pathlens.automata.Samples.minimal;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

@PropertyDefaults(tries = 300)
@StatisticsReport(onFailureOnly = true)
class PrintingTest {
    private static final List<String> MANY =
            IntStream.range(0, 30).mapToObj(i -> "l" + i).toList();
    private static final Declarations OPEN = Declarations.none()
            .withPrefix("ex", "http://example.org/")
            .withPrefix("", "urn:x:")
            .withPrefix("x:y", "urn:y:")
            .withClass("low", MANY.subList(0, 20))
            .withClass("high", MANY.subList(10, 30))
            .withClass("one", List.of("a"))
            .withClass("none", List.of());
    private static final Declarations CLOSED =
            OPEN.withLabels(Stream.concat(MANY.stream(), Stream.of("a", "low", "ex:p", "http://example.org/p"))
                    .toList());

    private static String printed(Nfa automaton) {
        return automaton.toExpression(BUDGET).orElseThrow();
    }

    private static String printedMinimal(String text, Declarations declarations) {
        return printed(minimal(Query.parse(text, declarations).toNfa()));
    }

    @Provide
    Arbitrary<Regex> regexes() {
        return Generators.regexes(Samples.LABELS, true, 5);
    }

    @Provide
    Arbitrary<Nfa> automata() {
        return Samples.automata(5);
    }

    @Provide
    Arbitrary<Regex> withClasses() {
        return Generators.regexes(
                List.of(
                        "a",
                        "l3",
                        "l15",
                        "low",
                        "high",
                        "one",
                        "none",
                        "\"low\"",
                        "ex:p",
                        "\"ex:p\"",
                        "!a",
                        "!low",
                        "!(high|^l3)",
                        "[low & high]",
                        "[low & !l3 | a]",
                        "[!(low | high)]",
                        "_"),
                true,
                3);
    }

    @Provide
    Arbitrary<String> labels() {
        return Arbitraries.of(
                        "a",
                        "_",
                        "ε",
                        "∅",
                        ":",
                        "-",
                        " ",
                        "\"",
                        "\\",
                        "<",
                        ">",
                        "#",
                        "·",
                        "\n",
                        "\0",
                        "ö",
                        "𝒜",
                        "\ud800",
                        "ex:",
                        "http://example.org/",
                        "urn:x:",
                        "urn:y:",
                        "low",
                        "PREFIX",
                        "other",
                        "^",
                        "+",
                        "9")
                .list()
                .ofMaxSize(3)
                .map(parts -> String.join("", parts));
    }

    @Property
    void aPrintedExpressionMatchesTheSameWords(@ForAll("regexes") Regex regex, @ForAll boolean minimise) {
        Query query = Query.parse(regex.toString());
        String text = printed(minimise ? minimal(query.toNfa()) : query.toNfa());
        assertSameLanguage(query, Query.parse(text));
        coverBoth("repeats", text.contains("*") || text.contains("+"), 20);
    }

    @Property(tries = 600)
    void anyAutomatonPrintsAsItsLanguage(@ForAll("automata") Nfa automaton) {
        String text = printed(automaton);
        assertSameLanguage(Query.of(automaton), Query.parse(text));
        coverBoth("long", text.length() > 20, 10);
    }

    @Property(tries = 600)
    void classesAndNegationsPrintBack(@ForAll("withClasses") Regex regex, @ForAll boolean closed) {
        Declarations declarations = closed ? CLOSED : OPEN;
        Query query = Query.parse(regex.toString(), declarations);
        String text = printed(minimal(query.toNfa()));
        assertSameLanguage(query, Query.parse(text, declarations));
        coverBoth("formula", text.contains("["), 5);
        coverBoth("negation", text.contains("!"), 10);
    }

    @Property(tries = 1_000)
    void anyLabelPrintsBack(@ForAll("labels") String label, @ForAll boolean declared) {
        Declarations declarations = declared ? OPEN : Declarations.none();
        Query query = Query.parse(declarations.spell(label), declarations);
        assertEquals(Set.of(label), query.labels());
        assertEquals(
                Set.of(label), Query.parse(printed(query.toNfa()), declarations).labels());
        assertTrue(Query.parse(Word.of(label, label).toString()).toNfa().accepts(Word.of(label, label)));
        coverBoth("quoted", query.toString().startsWith("\""), 10);
    }

    @Property
    void aPropertyPathHasOnlySparqlOperators(@ForAll("regexes") Regex regex) {
        Declarations declarations = Declarations.none().withLabels(Samples.LABELS);
        Query query = Query.parse(regex.toString(), declarations);
        String path =
                query.toNfa().toPropertyPath(label -> "<" + label + ">", BUDGET).orElseThrow();
        assertTrue(path.replaceAll("<[^>]+>", "p").matches("[p^/|*+?()]+") && !path.contains("()"), path);
        assertSameLanguage(query, Query.parse(path.replace("<urn:pathlens:nothing>", "∅"), declarations));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "e2*/e1/e3*",
                "()",
                "∅",
                "a+",
                "a?",
                "(a|b)*",
                "(a/b)+",
                "a{40}",
                "_*",
                "!a",
                "^a/b",
                "(a|b)*/a/(a|b)/(a|b)"
            })
    void aSimpleLanguagePrintsAsOneWouldWriteIt(String text) {
        assertEquals(text, printedMinimal(text, Declarations.none()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"v3+|v1/v3*/(v1|v2)/v3*", "low/high*", "[low & !l3]", "ex:p+", "!low", "!a/_"})
    void printingMakesTheseNoLonger(String text) {
        for (Declarations declarations : text.startsWith("v") ? List.of(OPEN) : List.of(OPEN, CLOSED)) {
            String printed = printedMinimal(text, declarations);
            assertTrue(printed.length() <= text.length(), printed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"123", "132", "213", "231", "312", "321"})
    void theOrderOfTheAlphabetDoesNotSpoilAnExpression(String order) {
        Alphabet views =
                Alphabet.of(order.chars().mapToObj(digit -> "v" + (char) digit).toList());
        UnaryOperator<String> reprinted =
                text -> printed(minimal(Query.parse(text).toNfa(views, BUDGET)));
        assertEquals("v2*/v1/v3*", reprinted.apply("v2*/v1/v3*"));
        String text = "v3+|v1/v3*/(v1|v2)/v3*";
        assertTrue(reprinted.apply(text).length() <= text.length(), reprinted.apply(text));
    }

    @Test
    void anExpressionTooLongToReadIsLeftOut() {
        Random random = new Random(1);
        Nfa.Builder builder =
                Nfa.builder(Alphabet.of(MANY)).addStates(40).initial(0).accepting(1);
        IntStream.range(0, 40 * 30).forEach(i -> builder.transition(i / 30, 2 * (i % 30), random.nextInt(40)));
        assertEquals(Optional.empty(), builder.build().toExpression(BUDGET));
    }
}
