package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;
import static org.pathlens.automata.Samples.coverBoth;
import static org.pathlens.automata.Samples.word;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Crossing.End;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

/** What new constructions are built on: crossings and lazy automata. */
@StatisticsReport(onFailureOnly = true)
class ConstructionsTest {
    private static final List<String> LETTERS = List.of("a", "b", "^a", "^b");

    @Provide
    Arbitrary<Regex> queries() {
        return Generators.regexes(Samples.LABELS, true, 3).map(regex -> new Regex.Repeat(regex, '+'));
    }

    @Provide
    Arbitrary<Regex> views() {
        return Generators.regexes(List.of("c", "b", "a"), true, 2);
    }

    @Provide
    Arbitrary<List<String>> words() {
        return Arbitraries.of(LETTERS).list().ofMaxSize(3);
    }

    private static Crossings crossings(Object query) {
        return Crossings.of(Query.parse(query.toString()), BUDGET);
    }

    @Property(tries = 400)
    void crossingsComposeAsWordsDo(
            @ForAll("queries") Regex query, @ForAll("words") List<String> start, @ForAll("words") List<String> end) {
        Crossings crossings = crossings(query);
        List<String> whole = Stream.concat(start.stream(), end.stream()).toList();
        Crossing composed = crossings.ofWord(word(start)).then(crossings.ofWord(word(end)));
        assertEquals(crossings.ofWord(word(whole)), composed);
        assertEquals(query.closureHas(whole), composed.joinsEnds());
        Word backwards = Query.of(word(whole))
                .inverse()
                .toNfa()
                .words(BUDGET)
                .findFirst()
                .orElseThrow();
        assertEquals(crossings.ofWord(backwards), composed.inverse());
        coverBoth("joins", composed.joinsEnds(), 5);
    }

    @Property(tries = 100)
    void everyWordOfAViewHasItsCrossingListed(@ForAll("queries") Regex query, @ForAll("views") Regex view) {
        Crossings crossings = crossings(query);
        Map<Crossing, Word> all = crossings.all(Query.parse(view.toString()));
        all.forEach((crossing, word) -> {
            assertTrue(view.matches(Samples.letters(word)));
            assertEquals(crossing, crossings.ofWord(word));
        });
        Database.words(List.of("a", "b", "c", "^a", "^c"), 3).stream()
                .filter(view::matches)
                .forEach(letters ->
                        assertTrue(all.get(crossings.ofWord(word(letters))).length() <= letters.size()));
        Map<Crossing, Word> minimal = crossings.minimal(Query.parse(view.toString()));
        for (Crossing crossing : all.keySet()) {
            assertEquals(
                    all.keySet().stream()
                                    .filter(other -> other.isBelow(crossing))
                                    .count()
                            == 1,
                    minimal.containsKey(crossing));
        }
        coverBoth("some are not minimal", minimal.size() < all.size(), 3);
    }

    @Test
    void aCrossingTellsItsMoves() {
        Crossings crossings = crossings("a/^a/b");
        Crossing edge = crossings.ofWord(Word.of("a"));
        assertEquals("{L0->L2, L0->R1, R1->L2}", edge.toString());
        assertTrue(edge.reaches(End.LEFT, 0, End.LEFT, 2));
        assertTrue(edge.reaches(End.RIGHT, 3, End.RIGHT, 3));
        assertFalse(edge.reaches(End.LEFT, 0, End.RIGHT, 2));
        assertThrows(IndexOutOfBoundsException.class, () -> edge.reaches(End.LEFT, 4, End.LEFT, 0));
        assertThrows(
                IllegalArgumentException.class, () -> edge.then(crossings("a").ofWord(Word.of("a"))));
        Crossings closed = Crossings.of(Query.parse("a", Declarations.none().withLabels(List.of("a"))), BUDGET);
        assertThrows(InputException.class, () -> closed.ofWord(Word.of("b")));
    }

    /** Words that end at a height and never go below the start. It has no end of states. */
    private record Climbing(int height, int ceiling) implements LazyAutomaton<Integer> {
        @Override
        public List<Word.Step> steps() {
            return List.of(new Word.Step("up", true), new Word.Step("up", false));
        }

        @Override
        public Integer initial() {
            return 0;
        }

        @Override
        public Integer next(Integer state, Word.Step step) {
            return step.inverse() ? state - 1 : state + 1;
        }

        @Override
        public boolean accepts(Integer state) {
            return state == height;
        }

        @Override
        public boolean isDead(Integer state) {
            return state < 0 || state > ceiling;
        }
    }

    @Test
    void aLazyAutomatonIsSearchedWithoutBeingBuilt() {
        Climbing endless = new Climbing(2, Integer.MAX_VALUE);
        assertEquals(Optional.of(Word.of("up", "up")), endless.shortestWord(BUDGET));
        assertEquals(
                Optional.empty(),
                endless.shortestRejected(Query.parse("up/(up/^up)*/up").toNfa(), BUDGET));
        assertEquals(
                Optional.of(Word.of("up", "down")),
                endless.shortestRejected(Query.parse("up/(down|up)").toNfa(), BUDGET));
        assertThrows(LimitException.class, () -> endless.toDfa(BUDGET.withMaxStates(100)));
        assertTrue(new Climbing(1, 1)
                .toDfa(BUDGET)
                .asNfa()
                .isEquivalentTo(Query.parse("up/(^up/up)*").toNfa(), BUDGET));
    }

    @Test
    void anOrderEndsASearchThatWouldGoOnForEver() {
        LazyAutomaton<Integer> atLeastTwo = new LazyAutomaton<>() {
            @Override
            public List<Word.Step> steps() {
                return Word.of("a").steps();
            }

            @Override
            public Integer initial() {
                return 0;
            }

            @Override
            public Integer next(Integer state, Word.Step step) {
                return state + 1;
            }

            @Override
            public boolean accepts(Integer state) {
                return state >= 2;
            }

            @Override
            public boolean isBelow(Integer state, Integer other) {
                return state <= other;
            }
        };
        assertEquals(
                Optional.empty(),
                atLeastTwo.shortestRejected(Query.parse("a/a+").toNfa(), BUDGET.withMaxStates(100)));
        assertEquals(Optional.of(Word.of("a", "a")), atLeastTwo.shortestWord(BUDGET));
    }
}
