package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;

import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LargeInputTest {
    private static final int LONG = 200_000;

    private static String joined(String separator, int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (      ; )
            ^(     ; )
            (b|    ; )*
            (b?/   ; )+
            (!b|   ; )
            [!b &  ; ]
            [b | ! ; ]
            """)
    void nestingIsAllowedToAThousandAndNoDeeper(String open, String close) {
        Query query = Query.parse(open.repeat(1_000) + "a" + close.repeat(1_000));
        assertTrue(query.toNfa().accepts(Word.of("a")));
        for (int depth : new int[] {1_001, LONG}) {
            InputException error = assertThrows(
                    InputException.class, () -> Query.parse(open.repeat(depth) + "a" + close.repeat(depth)));
            assertTrue(error.reason().contains("1,000"), error.reason());
        }
    }

    @Test
    void aDeepLanguageIsPrintedRightOrNotAtAll() {
        for (int depth : new int[] {100, 1_000}) {
            Query query = Query.parse("(a/".repeat(depth) + "c" + "/b)*".repeat(depth));
            Optional<String> text = query.toNfa().toExpression(BUDGET);
            assertTrue(text.isPresent() || depth > 100);
            text.ifPresent(printed -> Samples.assertSameLanguage(query, Query.parse(printed)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a{1000001}",
                "(a{1000}){1001}",
                "a{1000000}/b",
                "(a|b){500001,}",
                "a{99999999999999999999}",
                "a{1000000}{1000000}{1000000}{1000000}"
            })
    void overAMillionLabelsAreRefused(String text) {
        assertTrue(assertThrows(InputException.class, () -> Query.parse(text))
                .reason()
                .contains("1,000,000"));
    }

    @Test
    void aMillionLabelsAreAllowed() {
        assertEquals(Set.of("a"), Query.parse("(a{1000}){1000}").labels());
    }

    @Test
    void aLongSequence() {
        Nfa automaton = Query.parse(joined("/", LONG, i -> "l" + i)).toNfa();
        Nfa minimal = Samples.minimal(automaton);
        assertEquals(LONG + 1, minimal.stateCount());
        assertEquals(
                LONG,
                automaton
                        .shortestWordOutside(minimal.inverse(), BUDGET)
                        .orElseThrow()
                        .length());
    }

    @Test
    void aLongSequenceOfSmallUnions() {
        assertEquals(
                LONG / 4,
                Query.parse(joined("/", LONG / 4, i -> "(l" + i + "|m" + i + ")"))
                        .toNfa()
                        .transitionCount());
    }

    @Test
    void aLongUnionIsOneClass() {
        Nfa automaton = Query.parse(joined("|", LONG, i -> "l" + i)).toNfa();
        assertEquals(1, automaton.transitionCount());
        assertTrue(automaton.accepts(Word.of("l" + (LONG - 1))));
        assertEquals(Optional.empty(), automaton.toExpression(BUDGET));
    }

    @Test
    void aLongUnionDeepInOthers() {
        Nfa automaton = Query.parse("(a|".repeat(1_000) + joined("|", LONG / 4, i -> "l" + i) + "|b)".repeat(1_000))
                .toNfa();
        assertEquals(1, automaton.transitionCount());
        assertEquals(LONG / 4 + 2, automaton.alphabet().labels(0).size());
    }

    @Test
    void longRunsOfOperators() {
        Samples.assertSameLanguage(Query.parse("a"), Query.parse("^".repeat(LONG) + "a" + "⁻".repeat(LONG)));
        Samples.assertSameLanguage(Query.parse("a*"), Query.parse("a" + "*⁻".repeat(LONG)));
        Samples.assertSameLanguage(Query.parse("a"), Query.parse("[" + "!".repeat(LONG) + "a]" + "/()".repeat(LONG)));
    }

    @Test
    void aBoundedRepetitionHasLinearlyManyTransitions() {
        assertEquals(10_000, Query.parse("(a?){10000}").toNfa().transitionCount());
    }
}
