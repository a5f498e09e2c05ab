package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlphabetTest {
    private static final Declarations CLOSED = Declarations.none().withLabels(List.of("a", "b"));

    @Test
    void manyLabelsMakeFewClasses() {
        List<String> labels = IntStream.range(0, 100_000).mapToObj(i -> "l" + i).toList();
        Declarations declarations = Declarations.none()
                .withLabels(labels)
                .withClass("low", labels.subList(0, 60_000))
                .withClass("even", label -> label.charAt(label.length() - 1) % 2 == 0);
        Query query = Query.parse("[low & !even]+/!l7/even", declarations);
        Nfa automaton = Samples.minimal(query.toNfa());
        assertEquals(5, automaton.alphabet().classCount());
        assertTrue(automaton.accepts(Word.of("l7", "l99999", "l80000")));
        assertFalse(automaton.accepts(Word.of("l1", "l7", "l80000")));
        String text = automaton.toExpression(BUDGET).orElseThrow();
        assertTrue(text.length() < 60, text);
        Samples.assertSameLanguage(query, Query.parse(text, declarations));
    }

    @Test
    void onlyAnOpenAlphabetHasUnmentionedLabels() {
        assertEquals(Optional.empty(), Query.parse("_", CLOSED).wordNotContainedIn(Query.parse("a|b"), BUDGET));
        assertEquals(
                Optional.of(Word.of("other2")), Query.parse("_").wordNotContainedIn(Query.parse("a|other"), BUDGET));
        assertFalse(Query.parse("_", CLOSED).toNfa().accepts(Word.of("c")));
    }

    @Test
    void aClosedAlphabetGainsNoLabelFromAQueryMadeElsewhere() {
        Query automaton = Query.of(Query.parse("!c").toNfa());
        Query withClass = Query.parse("k", Declarations.none().withClass("k", List.of("c")));
        assertEquals(Optional.empty(), Query.parse("_", CLOSED).wordNotContainedIn(automaton, BUDGET));
        Alphabet alphabet = Alphabet.of(CLOSED, List.of(automaton, withClass));
        assertEquals(-1, alphabet.classOf("c"));
        assertEquals(0, withClass.toNfa(alphabet, BUDGET).stateCount());
    }

    @ParameterizedTest
    @ValueSource(strings = {"c", "a", "a|c", "c|d", "!c", "!a", "[a & b]"})
    void anAlphabetThatCannotExpressAQueryIsRefused(String text) {
        Alphabet coarse = Alphabet.of(Declarations.none(), List.of(Query.parse("a|b")));
        assertThrows(IllegalArgumentException.class, () -> Query.parse(text).toNfa(coarse, BUDGET));
    }

    @Test
    void faultyDeclarationsAreRefused() {
        assertEquals(
                3,
                assertThrows(InputException.class, () -> Query.parse("a/c", CLOSED))
                        .column());
        assertThrows(InputException.class, () -> Alphabet.of(CLOSED, List.of(Query.parse("c"))));
        assertThrows(InputException.class, () -> CLOSED.withClass("k", List.of("c")));
        assertThrows(
                InputException.class, () -> CLOSED.withClass("k", List.of("a")).withLabels(List.of("b")));
        assertThrows(
                InputException.class, () -> CLOSED.withClass("k", List.of("a")).withClass("k", List.of("b")));
        assertThrows(InputException.class, () -> CLOSED.withClass("_", List.of("a")));
        assertThrows(InputException.class, () -> Declarations.none().withClass("k", String::isEmpty));
        assertThrows(IllegalArgumentException.class, () -> Alphabet.of(List.of("a", "a")));
    }
}
