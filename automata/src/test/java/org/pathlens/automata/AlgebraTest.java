package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;
import static org.pathlens.automata.Samples.coverBoth;
import static org.pathlens.automata.Samples.word;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.pathlens.testkit.Automaton;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

/** The operations on automata, with each operand over an alphabet of its own. */
@PropertyDefaults(tries = 60)
@StatisticsReport(onFailureOnly = true)
class AlgebraTest {
    private static final List<List<String>> WORDS = Database.words(List.of("a", "b", "c", "^b", "other"), 3);

    @Provide
    Arbitrary<Regex> left() {
        return Generators.regexes(List.of("a", "b"), true, 3);
    }

    @Provide
    Arbitrary<Regex> right() {
        return Generators.regexes(List.of("c", "b"), true, 2);
    }

    @Provide
    Arbitrary<Automaton> automata() {
        return Generators.automata(List.of("a", "b"), 3);
    }

    @Provide
    Arbitrary<Automaton> withEmptyMoves() {
        return Generators.automata(List.of("a", "b", ""), 4);
    }

    private static Nfa own(Object expression) {
        return Query.parse(expression.toString()).toNfa();
    }

    private static void assertLanguage(Predicate<List<String>> expected, Nfa actual) {
        WORDS.forEach(
                letters -> assertEquals(expected.test(letters), actual.accepts(word(letters)), letters::toString));
    }

    private static <T> List<T> joined(List<T> start, List<T> end) {
        return Stream.concat(start.stream(), end.stream()).toList();
    }

    @Property
    void operationsAgreeWithMembership(@ForAll("left") Regex p, @ForAll("right") Regex q) {
        assertLanguage(new Regex.Or(p, q)::matches, own(p).union(own(q), BUDGET));
        assertLanguage(new Regex.Then(p, q)::matches, own(p).concatenate(own(q), BUDGET));
        assertLanguage(new Regex.Repeat(p, '*')::matches, own(p).star(BUDGET));
        assertLanguage(w -> p.matches(w) && q.matches(w), own(p).intersect(own(q), BUDGET));
        assertLanguage(w -> p.matches(w) && !q.matches(w), own(p).difference(own(q), BUDGET));
        coverBoth("disjoint", own(p).intersect(own(q), BUDGET).isEmpty(), 5);
    }

    @Property
    void reversalKeepsTheLettersAndTheOneWayComplementHasNoInverse(@ForAll("left") Regex p) {
        assertLanguage(
                letters -> {
                    List<String> reversed = new ArrayList<>(letters);
                    Collections.reverse(reversed);
                    return p.matches(reversed);
                },
                own(p).reverse());
        assertLanguage(
                letters -> !p.matches(letters) && !letters.contains("^b"),
                own(p).determinise(BUDGET).oneWayComplement(BUDGET).asNfa());
    }

    @Property
    void aQuotientHasTheWordsThatSomeAffixCompletes(
            @ForAll("automata") Automaton whole, @ForAll("automata") Automaton part) {
        Nfa words = Samples.nfa(whole, List.of("a", "b"));
        Nfa affixes = Samples.nfa(part, List.of("b", "c", "a"));
        Nfa left = words.leftQuotient(affixes, BUDGET);
        Nfa right = words.rightQuotient(affixes, BUDGET);
        for (List<String> letters : Database.words(List.of("a", "b"), 3)) {
            Nfa one = Query.of(word(letters)).toNfa();
            assertEquals(
                    !affixes.concatenate(one, BUDGET).intersect(words, BUDGET).isEmpty(), left.accepts(word(letters)));
            assertEquals(
                    !one.concatenate(affixes, BUDGET).intersect(words, BUDGET).isEmpty(), right.accepts(word(letters)));
        }
        coverBoth("empty", left.isEmpty(), 10);
    }

    @Property
    void emptyMovesAreSkipped(@ForAll("withEmptyMoves") Automaton automaton) {
        Nfa built = Samples.nfa(automaton, List.of("a", "b"));
        List<Database.Arc> waiting = new ArrayList<>(automaton.transitions());
        for (int state = 0; state < 4; state++) {
            waiting.add(new Database.Arc(state, "", state));
        }
        Automaton padded = new Automaton(4, automaton.initial(), automaton.accepting(), waiting);
        List<String> pause = List.of("", "", "");
        for (List<String> letters : Database.words(List.of("a", "b"), 3)) {
            List<String> withPauses = letters.stream()
                    .map(letter -> joined(List.of(letter), pause))
                    .reduce(pause, AlgebraTest::joined);
            assertEquals(padded.accepts(withPauses), built.accepts(word(letters)));
        }
        assertEquals(4, built.stateCount());
    }

    @Property
    void substitutionIsReplacementInTheText(@ForAll("left") Regex p, @ForAll("right") Regex q) {
        Assume.that(!p.toString().contains("_"));
        String replaced = p.toString().replace("a", "A").replace("b", "(a?)").replace("A", "(" + q + ")");
        assertTrue(
                own(p).substitute(Map.of("a", own(q), "b", own("a?")), BUDGET).isEquivalentTo(own(replaced), BUDGET));
    }

    @Test
    void substitutionReachesIntoClassesAndTheWildcard() {
        Map<String, Nfa> twice = Map.of("a", own("c/^d"));
        assertTrue(own("a|b").substitute(twice, BUDGET).isEquivalentTo(own("c/^d|b"), BUDGET));
        assertTrue(own("^_").substitute(twice, BUDGET).isEquivalentTo(own("d/^c|^(!a)"), BUDGET));
        assertTrue(own("a/b").substitute(Map.of(), BUDGET).isEquivalentTo(own("a/b"), BUDGET));
    }

    @Test
    void aClosedWildcardDoesNotGrowWithTheAlphabet() {
        List<String> labels = List.of("a", "b", "c", "d", "e");
        Nfa closed = Query.parse("_", Declarations.none().withLabels(labels)).toNfa();
        assertEquals(Optional.of(Word.of("other")), own("_").shortestWordOutside(closed, BUDGET));
        assertEquals(Optional.empty(), closed.shortestWordOutside(own("_"), BUDGET));
        Nfa wider = Query.parse("f", Declarations.none().withLabels(List.of("f", "g")))
                .toNfa();
        for (Nfa union : List.of(closed.union(own("f"), BUDGET), closed.union(wider, BUDGET))) {
            assertTrue(own(union.toExpression(BUDGET).orElseThrow()).isEquivalentTo(own("a|b|c|d|e|f"), BUDGET));
        }
    }

    @Test
    void equalityIsOfTablesAndEquivalenceOfLanguages() {
        Dfa one = Samples.nfa("(a/b)*/a").determinise(BUDGET).minimise(BUDGET);
        Dfa other = Samples.nfa("a/(b/a)*|a").determinise(BUDGET).minimise(BUDGET);
        assertEquals(one, other);
        assertEquals(one.hashCode(), other.hashCode());
        assertNotEquals(one, Samples.nfa("(b/a)*/b").determinise(BUDGET).minimise(BUDGET));
        Dfa elsewhere = own("c/∅|a/(b/a)*").determinise(BUDGET).minimise(BUDGET);
        assertNotEquals(one, elsewhere);
        assertTrue(one.isEquivalentTo(elsewhere, BUDGET));
        assertFalse(own("a").isEquivalentTo(own("a?"), BUDGET));
        assertFalse(own("a?").isEquivalentTo(own("a"), BUDGET));
    }

    @Test
    void operationsObeyTheBudget() {
        Budget small = BUDGET.withMaxStates(50);
        assertThrows(LimitException.class, () -> own("_*").difference(own("(a|b)*/a/(a|b){9}"), small));
        assertThrows(LimitException.class, () -> own("a{9}").substitute(Map.of("a", own("b{9}")), small));
    }
}
