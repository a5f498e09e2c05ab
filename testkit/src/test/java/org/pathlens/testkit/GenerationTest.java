package org.pathlens.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import org.junit.jupiter.api.Test;

class GenerationTest {
    private static final List<String> LABELS = List.of("a", "b");

    @Test
    void aSeedFixesWhatIsGenerated() {
        List<IntFunction<Object>> generators = List.of(
                seed -> Automaton.random(LABELS, 8, 1.25, 0.5, seed),
                seed -> Database.random(LABELS, 5, 9, seed),
                seed -> CaseSplit.random(LABELS, 2, 3, seed),
                seed -> OnlineStores.instances(1, seed),
                seed -> OnlineStores.database(50, seed),
                seed -> Trials.sample(Instance.arbitrary(LABELS, true), 5, seed),
                seed -> {
                    List<Database.Arc> tuples = new ArrayList<>();
                    new Flights(20, 3, 10, seed).forEachTuple(tuples::add);
                    return tuples;
                });
        for (IntFunction<Object> generator : generators) {
            assertEquals(generator.apply(1), generator.apply(1));
            assertNotEquals(generator.apply(1), generator.apply(2));
        }
    }

    @Test
    void aRandomAutomatonHasItsDensities() {
        Automaton automaton = Automaton.random(LABELS, 8, 1.25, 0.5, 1);
        assertEquals(20, automaton.transitions().stream().distinct().count());
        assertEquals(4, automaton.accepting().size());
        assertThrows(IllegalArgumentException.class, () -> Automaton.random(LABELS, 2, 3, 0.5, 1));
    }

    @Test
    void aCaseSplitIsCertainAndBeyondTheRewriting() {
        for (int seed = 0; seed < 12; seed++) {
            CaseSplit split = CaseSplit.random(LABELS, 1 + seed % 2, 2 + seed % 3, seed);
            BruteForce reference = new BruteForce(split.instance(), Database.words(LABELS, 3));
            assertTrue(reference.certain(split.extension()).orElseThrow().contains(split.pair()));
            List<List<String>> walks = List.of(List.of());
            for (int step = 0; step < split.pair().target(); step++) {
                walks = walks.stream()
                        .flatMap(walk -> split.extension().arcs().stream()
                                .filter(tuple -> tuple.source() == walk.size())
                                .map(tuple -> Stream.concat(walk.stream(), Stream.of(tuple.label()))
                                        .toList()))
                        .toList();
            }
            assertFalse(walks.isEmpty());
            assertTrue(walks.stream().noneMatch(reference::rewritingHas));
        }
    }

    @Test
    void smallProblemsAreListedOnceAndInOrder() {
        assertEquals(
                List.of("a from v0 = a", "a from v0 = a*", "a from v0 = a+", "a from v0 = a?", "a* from v0 = a"),
                Instance.all(List.of("a"), false, 99)
                        .limit(5)
                        .map(Instance::toString)
                        .toList());
        List<Instance> all = Instance.all(LABELS, true, 6).toList();
        assertEquals(all.size(), all.stream().map(Instance::toString).distinct().count());
        List<Integer> sizes = all.stream().map(Instance::size).toList();
        assertEquals(sizes.stream().sorted().toList(), sizes);
        assertTrue(all.stream()
                .map(Instance::toString)
                .toList()
                .containsAll(List.of("(a|b) from v0 = ^a, v1 = b", "(^a)*/b from v0 = a", "a/b/a from v0 = b")));
    }

    private static boolean noViewHasTheQuerysLongWord(Instance instance) {
        List<String> word = List.of("a", "b", "a");
        return !instance.query().matches(word)
                || instance.views().stream().noneMatch(view -> view.matches(List.of("b")));
    }

    @Test
    void aCounterexampleShrinksToItsCore() {
        Instance shrunk = Trials.counterexample(instances(), 1000, 1, GenerationTest::noViewHasTheQuerysLongWord)
                .orElseThrow();
        assertCore(shrunk);
        assertEquals(Optional.empty(), Trials.counterexample(instances(), 50, 1, instance -> instance.size() > 1));
    }

    private static void assertCore(Instance shrunk) {
        assertFalse(noViewHasTheQuerysLongWord(shrunk));
        assertEquals(List.of(new Regex.Label("b")), shrunk.views());
        assertTrue(shrunk.query().size() <= 5, shrunk::toString);
    }

    @Provide
    Arbitrary<Instance> instances() {
        return Instance.arbitrary(LABELS, false);
    }

    @Property
    @PerProperty(MustFailAtTheCore.class)
    boolean jqwikShrinksInTheSameWay(@ForAll("instances") Instance instance) {
        return noViewHasTheQuerysLongWord(instance);
    }

    static final class MustFailAtTheCore implements PerProperty.Lifecycle {
        @Override
        public void onSuccess() {
            throw new AssertionError("the false property held");
        }

        @Override
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            assertCore((Instance) result.falsifiedParameters().orElseThrow().get(0));
            return result.mapToSuccessful();
        }
    }
}
