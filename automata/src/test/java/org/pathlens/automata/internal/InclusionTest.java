package org.pathlens.automata.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;
import static org.pathlens.automata.Samples.LABELS;
import static org.pathlens.automata.Samples.coverBoth;
import static org.pathlens.automata.Samples.nfa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.testkit.Automaton;
import org.pathlens.testkit.Database;

/** The limits on states stand in for a clock: the exponential way would pass them. */
@StatisticsReport(onFailureOnly = true)
class InclusionTest {
    private static final Budget SMALL = BUDGET.withMaxStates(200_000);
    /** Its subsets are exponential forwards, and no order among them helps. */
    private static final String REMEMBERING = "(a|b)*/(a/(a|b){40}/a|b/(a|b){40}/b)";

    @Test
    void theEasyEndDecides() {
        Nfa left = nfa("(a|b)*/(a/(a|b){40}/a|b/(a|b){40}/(a|b))");
        for (boolean turned : List.of(false, true)) {
            Nfa larger = turned ? left.reverse() : left;
            Nfa smaller = turned ? nfa(REMEMBERING).reverse() : nfa(REMEMBERING);
            Word word = larger.shortestWordOutside(smaller, SMALL).orElseThrow();
            assertEquals(42, word.length());
            assertTrue(larger.accepts(word) && !smaller.accepts(word));
        }
    }

    @Test
    void containmentWithInversesIsAlsoSearchedFromTheEnd() {
        String remembering = "(a|b)*/(a/(a|b){18}/a|b/(a|b){18}/b)";
        Query smaller = Query.parse(remembering + "/^c/c/^c");
        Query larger = Query.parse("(a|b)*/(a|b){20}/^c");
        Word word =
                larger.wordNotContainedIn(smaller, BUDGET.withMaxStates(5_000)).orElseThrow();
        assertEquals(21, word.length());
        assertEquals(new Word.Step("c", true), word.steps().get(20));
        assertNotEquals(word.steps().get(0), word.steps().get(19));
    }

    @Test
    void simulationSettlesWhatIsHardFromBothEnds() {
        Nfa both = nfa(REMEMBERING).union(nfa(REMEMBERING).inverse(), BUDGET);
        Nfa more = both.union(Query.parse("c{50}").toNfa(), BUDGET);
        assertEquals(Optional.empty(), both.shortestWordOutside(more, SMALL));
        assertEquals(Optional.of(50), more.shortestWordOutside(both, SMALL).map(Word::length));
        assertThrows(LimitException.class, () -> both.shortestWordOutside(more, BUDGET.withMaxStates(100)));
    }

    /** The right automaton lacks a few of the left one's transitions, so many states are simulated but not all. */
    @Property(tries = 300)
    void simulationLosesNoShortestWord(@ForAll long seed) {
        Automaton whole = Automaton.random(LABELS, 12, 1.5, 0.3, seed);
        List<Database.Arc> fewer = new ArrayList<>(whole.transitions());
        fewer.remove(new Random(seed).nextInt(fewer.size()));
        Nfa left = nfa(whole, LABELS);
        Nfa right = nfa(new Automaton(12, whole.initial(), whole.accepting(), fewer), LABELS);
        InclusionSearch search = new InclusionSearch(left, new Subsets(right, BUDGET), "testing", BUDGET);
        int turns = 0;
        while (!search.endsWithin(1)) {
            turns++;
        }
        Nfa outside = left.difference(right, BUDGET);
        assertEquals(
                outside.words(BUDGET).findFirst().map(Word::length),
                search.word().map(word -> word.length));
        search.word()
                .ifPresent(word -> assertTrue(outside.accepts(left.alphabet().word(word))));
        coverBoth("long enough to simulate", turns > 200, 15);
        coverBoth("included", outside.isEmpty(), 15);
    }

    @Property(tries = 300)
    void denseSetsSortAndCompareAsSparseOnesDo(@ForAll long seed) {
        Random random = new Random(seed);
        int[] values = random.ints(random.nextInt(90), -random.nextInt(2), 1 << random.nextInt(15))
                .toArray();
        int[] large = IntSets.sorted(values.clone(), values.length);
        assertArrayEquals(Arrays.stream(values).sorted().distinct().toArray(), large);
        int[] small = Arrays.stream(large)
                .filter(member -> random.nextInt(4) > 0)
                .map(member -> random.nextInt(40) > 0 ? member : member + 64)
                .sorted()
                .distinct()
                .toArray();
        SetTable table = new SetTable("testing", BUDGET);
        boolean included = IntSets.isSubset(small, large);
        assertEquals(included, table.isSubset(table.intern(small), table.intern(large)));
        coverBoth("included", included, 15);
    }
}
