package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;
import static org.pathlens.automata.Samples.assertSameLanguage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

class CombinationTest {
    private static final Query A = Query.parse("a");
    private static final Query B = Query.parse("b");

    @Provide
    Arbitrary<Regex> regexes() {
        return Generators.regexes(Samples.LABELS, true, 4);
    }

    /** Small parts are read from text, or given as automata. */
    private static Query combined(Regex regex) {
        if (regex.size() <= 3) {
            Query part = Query.parse(regex.toString());
            return regex.size() == 2 ? Query.of(part.toNfa()) : part;
        }
        if (regex instanceof Regex.Then then) {
            return combined(then.first()).then(combined(then.second()));
        }
        if (regex instanceof Regex.Or or) {
            return combined(or.first()).or(combined(or.second()));
        }
        if (regex instanceof Regex.Repeat repeat) {
            Query body = combined(repeat.body());
            return repeat.operator() == '*' ? body.star() : repeat.operator() == '+' ? body.plus() : body.optional();
        }
        return combined(((Regex.Inverse) regex).body()).inverse();
    }

    @Property(tries = 200)
    void aCombinationAndItsTextMeanWhatTheExpressionDoes(@ForAll("regexes") Regex regex) {
        Query expected = Query.parse(regex.toString());
        Query query = combined(regex);
        assertSameLanguage(expected, query);
        assertSameLanguage(expected, Query.parse(query.toString()));
        assertEquals(query, combined(regex));
        assertEquals(query.hashCode(), combined(regex).hashCode());
    }

    @Test
    void operandsArePrintedSafely() {
        assertEquals("^(((a|b)/a)*)", A.or(B).then(A).star().inverse().toString());
        assertEquals(
                "()/∅", Query.sequence(List.of()).then(Query.choice(List.of())).toString());
        for (String text : List.of("a + b", "a·b+c", "PREFIX e: <e:> e:x|b", "a|b # comment", "^a", "!(a|b)")) {
            Query query = Query.parse(text)
                    .then(Query.parse("c+"))
                    .or(Query.parse(text).plus());
            assertSameLanguage(query, Query.parse(query.toString()));
        }
    }

    @Test
    void operandsStayAsTheyWere() {
        Query many = Query.parse(
                String.join("|", IntStream.range(0, 70).mapToObj(i -> "l" + i).toList()));
        assertTrue(many.or(A).toNfa().accepts(Word.of("a")));
        assertFalse(many.toNfa().accepts(Word.of("a")));
    }

    @Test
    void aCombinationTakesOnDeclarationsButAWordDoesNot() {
        Declarations lines = Declarations.none().withClass("metro", List.of("U1", "U2"));
        Query query = Query.parse("metro").plus().then(Query.of(Word.of("metro")));
        assertEquals(Set.of("metro"), query.labels());
        assertTrue(query.under(lines).toNfa().accepts(Word.of("U1", "U2", "metro")));
        assertEquals("metro+/\"metro\"", query.under(lines).toString());
        assertFalse(query.under(lines).toNfa().accepts(Word.of("U1", "U2")));
        assertTrue(query.or(Query.parse("a", lines)).toNfa().accepts(Word.of("U2", "metro")));
    }

    @Test
    void aClosedWildcardNeverChangesItsMeaning() {
        Query closed = Query.parse("_", Declarations.none().withLabels(List.of("a")));
        assertThrows(InputException.class, () -> closed.then(Query.of(Word.of("b"))));
        assertFalse(A.or(closed).toNfa().accepts(Word.of("b")));
        assertThrows(
                InputException.class,
                () -> closed.or(Query.parse("_", Declarations.none().withLabels(List.of("b")))));
    }

    @Test
    void manyAlternativesUnderAStarStayLinear() {
        List<Query> words = IntStream.range(0, 20_000)
                .mapToObj(i -> Query.of(Word.of("l" + i)))
                .toList();
        assertEquals(20_000, Query.choice(words).star().toNfa().transitionCount());
    }

    @Test
    void rulesCanBeCombined() {
        Query query = Query.parse("nested", Declarations.none().withRules(Map.of("nested", "a/nested?/b")))
                .star();
        assertFalse(query.isRegular());
        assertTrue(assertThrows(InputException.class, query::toNfa).getMessage().contains("nested*"));
    }

    @Test
    void equalityIsOfTheMakingAndEquivalenceOfTheAnswers() {
        assertEquals(Query.parse("a / b # two steps"), Query.parse("a/b"));
        assertEquals(Query.parse("a / b").hashCode(), Query.parse("a/b").hashCode());
        assertNotEquals(Query.parse("\"a b\""), Query.parse("\"ab\""));
        assertNotEquals(A, Query.parse("a", Declarations.none().withLabels(List.of("a"))));
        assertNotEquals(A.or(B), B.or(A));
        assertNotEquals(A.or(B), A.then(B));
        assertNotEquals(Query.choice(List.of(A, Query.choice(List.of(B)))), Query.choice(List.of(A.or(B))));
        assertTrue(Query.parse("a|a/^a/a").isEquivalentTo(Query.parse("a/^a/a"), BUDGET));
        assertFalse(A.isEquivalentTo(Query.parse("a/^a/a"), BUDGET));
    }

    private static Query repeatedly(int rounds, UnaryOperator<Query> step) {
        Query query = A;
        for (int round = 0; round < rounds; round++) {
            query = step.apply(query);
        }
        return query;
    }

    @Test
    void depthNeedsNoStackAndDoublingIsRefused() {
        Query deep = repeatedly(20_000, query -> query.then(B));
        assertEquals(deep, repeatedly(20_000, query -> query.then(B)));
        assertEquals("a" + "/b".repeat(20_000), deep.toString());
        assertEquals(
                20_002,
                deep.under(Declarations.none().withLabels(List.of("a", "b")))
                        .toNfa()
                        .stateCount());
        assertThrows(InputException.class, () -> repeatedly(100, query -> query.then(query)));
    }
}
