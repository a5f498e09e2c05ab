package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.ALPHABET;
import static org.pathlens.automata.Samples.BUDGET;
import static org.pathlens.automata.Samples.WORDS;
import static org.pathlens.automata.Samples.coverBoth;
import static org.pathlens.automata.Samples.minimal;
import static org.pathlens.automata.Samples.nfa;
import static org.pathlens.automata.Samples.word;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

@PropertyDefaults(tries = 200)
@StatisticsReport(onFailureOnly = true)
class OperationsTest {
    @Provide
    Arbitrary<Regex> regexes() {
        return Generators.regexes(Samples.LABELS, true, 4);
    }

    @Provide
    Arbitrary<Regex> oneWay() {
        return Generators.regexes(Samples.LABELS, false, 4);
    }

    @Provide
    Arbitrary<Nfa> automata() {
        return Samples.automata(5);
    }

    @Property
    void unaryOperationsAgreeWithMembership(@ForAll("regexes") Regex regex) {
        Nfa automaton = Query.parse(regex.toString()).toNfa();
        Dfa deterministic = automaton.determinise(BUDGET);
        Dfa minimal = deterministic.minimise(BUDGET);
        Dfa complement = minimal.complement(BUDGET);
        Nfa inverse = automaton.inverse();
        int members = 0;
        for (List<String> letters : WORDS) {
            boolean member = regex.matches(letters);
            Word word = word(letters);
            assertEquals(member, automaton.accepts(word));
            assertEquals(member, deterministic.accepts(word));
            assertEquals(member, minimal.accepts(word));
            assertEquals(!member, complement.accepts(word));
            assertEquals(new Regex.Inverse(regex).matches(letters), inverse.accepts(word));
            members += member ? 1 : 0;
        }
        coverBoth("several short words", members > 1, 20);
        coverBoth("minimising merges states", minimal.stateCount() < deterministic.stateCount(), 1);
    }

    @Property
    void intersectionAgreesWithMembership(@ForAll("oneWay") Regex first, @ForAll("oneWay") Regex second) {
        Nfa both = nfa(first).intersect(nfa(second), BUDGET);
        for (List<String> letters : Database.words(Samples.LABELS, 5)) {
            assertEquals(first.matches(letters) && second.matches(letters), both.accepts(word(letters)));
        }
        coverBoth("empty", both.trim().stateCount() == 0, 20);
    }

    @Property
    void trimmingKeepsExactlyTheUsefulStates(@ForAll("automata") Nfa automaton) {
        Nfa trimmed = automaton.trim();
        WORDS.forEach(letters -> assertEquals(automaton.accepts(word(letters)), trimmed.accepts(word(letters))));
        Set<Integer> reached =
                new HashSet<>(Arrays.stream(automaton.initialStates()).boxed().toList());
        Set<Integer> live = IntStream.range(0, 5)
                .filter(automaton::isAccepting)
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
        for (int round = 0; round < 5; round++) {
            automaton.forEachTransition((source, letter, target) -> {
                if (reached.contains(source)) {
                    reached.add(target);
                }
                if (live.contains(target)) {
                    live.add(source);
                }
            });
        }
        reached.retainAll(live);
        assertEquals(reached.size(), trimmed.stateCount());
        coverBoth("some but not all are useful", reached.size() % 5 != 0, 15);
    }

    /** Moore's method: states are told apart by acceptance, then by where their letters lead. -1 is the dead state. */
    private static long distinctLanguages(Dfa automaton) {
        Map<Integer, Integer> blocks = new HashMap<>();
        for (int round = 0; round <= automaton.stateCount() + 1; round++) {
            Map<List<Object>, Integer> numbers = new HashMap<>();
            Map<Integer, Integer> finer = new HashMap<>();
            for (int state = -1; state < automaton.stateCount(); state++) {
                List<Object> row =
                        new ArrayList<>(List.of(state >= 0 && automaton.asNfa().isAccepting(state)));
                for (int letter = 0; letter < ALPHABET.letterCount(); letter++) {
                    row.add(blocks.getOrDefault(state < 0 ? -1 : automaton.step(state, letter), 0));
                }
                finer.put(state, numbers.computeIfAbsent(row, key -> numbers.size()));
            }
            blocks = finer;
        }
        return blocks.values().stream().distinct().count();
    }

    private static List<List<Integer>> table(Nfa automaton) {
        List<List<Integer>> rows = new ArrayList<>();
        rows.add(IntStream.range(0, automaton.stateCount())
                .filter(automaton::isAccepting)
                .boxed()
                .toList());
        automaton.forEachTransition((source, letter, target) -> rows.add(List.of(source, letter, target)));
        return rows;
    }

    @Property
    void theMinimalAutomatonIsMinimalAndCanonical(@ForAll("automata") Nfa automaton) {
        Dfa deterministic = automaton.determinise(BUDGET);
        Nfa minimal = deterministic.minimise(BUDGET).asNfa();
        WORDS.forEach(letters -> assertEquals(automaton.accepts(word(letters)), minimal.accepts(word(letters))));
        assertEquals(Math.max(1, distinctLanguages(deterministic) - 1), minimal.stateCount());
        Nfa roundabout = automaton
                .inverse()
                .determinise(BUDGET)
                .complement(BUDGET)
                .complement(BUDGET)
                .asNfa()
                .inverse();
        assertEquals(table(minimal), table(minimal(roundabout)));
        Set<Integer> inOrderOfDiscovery = new LinkedHashSet<>(List.of(0));
        minimal.forEachTransition((source, letter, target) -> inOrderOfDiscovery.add(target));
        assertEquals(IntStream.range(0, minimal.stateCount()).boxed().toList(), List.copyOf(inOrderOfDiscovery));
        coverBoth(
                "merges live states",
                minimal.stateCount() < deterministic.asNfa().trim().stateCount(),
                8);
    }

    @Property
    void inclusionGivesAShortestCounterexample(@ForAll("oneWay") Regex first, @ForAll("oneWay") Regex second) {
        Regex larger = new Regex.Repeat(second, '*');
        Optional<List<String>> found =
                nfa(first).shortestWordOutside(nfa(larger), BUDGET).map(Samples::letters);
        Predicate<List<String>> refutes = letters -> first.matches(letters) && !larger.matches(letters);
        found.ifPresent(letters -> assertTrue(refutes.test(letters)));
        int shortest = found.map(List::size).orElse(Integer.MAX_VALUE);
        assertTrue(Database.words(List.of("a", "b", "other"), 4).stream()
                .filter(w -> w.size() < shortest)
                .noneMatch(refutes));
        coverBoth("included", found.isEmpty(), 10);
    }

    /** The minimal automaton is numbered breadth first, so its first accepting state is a nearest one. */
    @Property(tries = 1_000)
    void antichainsAgreeWithTheFullProduct(@ForAll("automata") Nfa first, @ForAll("automata") Nfa second) {
        Nfa difference = minimal(
                first.intersect(second.determinise(BUDGET).complement(BUDGET).asNfa(), BUDGET));
        Map<Integer, Integer> depths = new HashMap<>(Map.of(0, 0));
        difference.forEachTransition((source, letter, target) -> depths.putIfAbsent(target, depths.get(source) + 1));
        Optional<Word> found = first.shortestWordOutside(second, BUDGET);
        assertEquals(
                depths.keySet().stream()
                        .filter(difference::isAccepting)
                        .map(depths::get)
                        .min(Comparator.naturalOrder()),
                found.map(Word::length));
        found.ifPresent(word -> assertTrue(difference.accepts(word)));
        coverBoth("long counterexample", found.map(Word::length).orElse(0) > 1, 2);
    }

    @Property
    void anAutomatonServesAsAQuery(@ForAll("automata") Nfa automaton) {
        Query query = Query.of(automaton);
        Nfa refined = query.toNfa(Alphabet.of(Declarations.none(), List.of(Query.parse("other|c"), query)), BUDGET);
        WORDS.forEach(letters -> assertEquals(automaton.accepts(word(letters)), refined.accepts(word(letters))));
    }

    @Property
    void countedRepetitionIsItsExpansion(
            @ForAll("regexes") Regex body,
            @ForAll @IntRange(max = 3) int least,
            @ForAll @IntRange(min = -1, max = 2) int more) {
        String once = "(" + body + ")";
        String counted = once + "{" + least + "," + (more < 0 ? "" : least + more) + "}";
        String expanded =
                "()" + ("/" + once).repeat(least) + (more < 0 ? "/" + once + "*" : ("/(()|" + once + ")").repeat(more));
        Samples.assertSameLanguage(Query.parse(expanded), Query.parse(counted));
    }

    @Test
    void misuseIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> Dfa.of(nfa("a*/a/b")));
        assertThrows(
                IndexOutOfBoundsException.class,
                () -> Nfa.builder(ALPHABET).addStates(1).transition(0, 0, 1));
    }
}
