package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.pathlens.testkit.Automaton;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;

class WordsTest {
    @Provide
    Arbitrary<Automaton> automata() {
        return Generators.automata(Samples.LABELS, 4);
    }

    private static List<String> listed(String expression, int count) {
        return Query.parse(expression)
                .toNfa()
                .words(BUDGET)
                .limit(count)
                .map(Word::toString)
                .toList();
    }

    @Property(tries = 200)
    void wordsComeOnceAndInOrder(@ForAll("automata") Automaton automaton) {
        assertEquals(
                Database.words(Samples.LABELS, 4).stream()
                        .filter(automaton::accepts)
                        .toList(),
                Samples.nfa(automaton, Samples.LABELS)
                        .words(BUDGET)
                        .takeWhile(word -> word.length() <= 4)
                        .map(Samples::letters)
                        .toList());
    }

    @Test
    void everyLabelOfAClassIsListedAndAFiniteLanguageEnds() {
        assertEquals(List.of("()", "a/^c", "b/^c"), listed("((a|b)/^c)?", 9));
        assertEquals(List.of("a", "other"), listed("a|_", 9));
        assertEquals(List.of(), listed("a*/∅", 9));
    }

    @Test
    void listingNeedsNeitherTheSubsetsNorTheStack() {
        assertEquals(List.of("a/".repeat(40) + "a"), listed("(a|b)*/a/(a|b){40}", 1));
        assertEquals(
                List.of(20_000),
                Query.parse("a{20000}").toNfa().words(BUDGET).map(Word::length).toList());
        Budget over = BUDGET.withTimeout(Duration.ZERO);
        assertThrows(
                LimitException.class,
                () -> Query.parse("a*").toNfa().words(over).forEach(Word::length));
    }

    /** One word has two runs, and one class two labels. */
    @Test
    void wordsAreDrawnEquallyOften() {
        Nfa automaton = Query.parse("a/(a|b)|a+|(c|d)/^a|b").toNfa();
        Map<String, Long> counts = automaton
                .sampleWords(2, 1, BUDGET)
                .limit(4000)
                .collect(Collectors.groupingBy(Word::toString, Collectors.counting()));
        assertEquals(Set.of("a/a", "a/b", "c/^a", "d/^a"), counts.keySet());
        assertTrue(counts.values().stream().allMatch(count -> Math.abs(count - 1000) < 100), counts::toString);
    }

    @Test
    void aSeedFixesTheDraws() {
        Nfa automaton = Query.parse("((a|b)/_)*").toNfa();
        List<Word> drawn = automaton.sampleWords(200, 1, BUDGET).limit(3).toList();
        assertTrue(drawn.stream().allMatch(word -> word.length() == 200 && automaton.accepts(word)));
        assertEquals(drawn, automaton.sampleWords(200, 1, BUDGET).limit(3).toList());
        assertNotEquals(drawn, automaton.sampleWords(200, 2, BUDGET).limit(3).toList());
        assertEquals(List.of(), automaton.sampleWords(3, 1, BUDGET).toList());
        assertEquals(
                List.of(Word.of()), automaton.sampleWords(0, 1, BUDGET).limit(1).toList());
        assertThrows(IllegalArgumentException.class, () -> automaton.sampleWords(-1, 1, BUDGET));
    }
}
