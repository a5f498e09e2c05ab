package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.automata.Samples.BUDGET;
import static org.pathlens.automata.Samples.nfa;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BudgetTest {
    private static Named<Consumer<Budget>> work(String name, Consumer<Budget> work) {
        return Named.of(name, work);
    }

    static Stream<Named<Consumer<Budget>>> largeAutomata() {
        Nfa wide = nfa("(a|b)*/a/(a|b){40}");
        Nfa chain = nfa("a{5000}");
        Dfa deterministic = Dfa.of(chain);
        Nfa first = nfa("(a{997})*");
        Nfa second = nfa("(a{991})*");
        Query hard = Query.parse("(a|b)*/(a/(a|b){30}/a|b/(a|b){30}/b)/(a|b)*|(a|b){0,61}");
        Query turning = Query.parse("(a|b|^a|^b)*/(a/(a|b){30}/a|b/(a|b){30}/b)/(a|b)*|(a|b){0,61}");
        return Stream.of(
                work("compiling", budget -> Query.parse("a{100000}").toNfa(Samples.ALPHABET, budget)),
                work("determinising", wide::determinise),
                work("intersecting", budget -> first.intersect(second, budget)),
                work("complementing", deterministic::complement),
                work("inclusion", budget -> chain.shortestWordOutside(chain, budget)),
                work("one-way containment", budget -> Query.parse("(a|b)*").wordNotContainedIn(hard, budget)),
                work("two-way containment", budget -> Query.parse("(a|b)*").wordNotContainedIn(turning, budget)));
    }

    static Stream<Named<Consumer<Budget>>> longWork() {
        Nfa chain = nfa("(a/b){5000}");
        Nfa manyStarts = manyStarts(300);
        return Stream.concat(
                largeAutomata(),
                Stream.of(
                        work("minimising", Dfa.of(chain)::minimise),
                        work("reducing", budget -> Bisimulation.reduce(chain, budget)),
                        work("printing", chain::toExpression),
                        work("pairing initial states", budget -> manyStarts.intersect(manyStarts, budget))));
    }

    private static Nfa manyStarts(int states) {
        Nfa.Builder builder = Nfa.builder(Samples.ALPHABET).addStates(states);
        IntStream.range(0, states).forEach(builder::initial);
        return builder.build();
    }

    @ParameterizedTest
    @MethodSource("largeAutomata")
    void workStopsAtTheStateLimit(Consumer<Budget> work) {
        LimitException limit = assertThrows(LimitException.class, () -> work.accept(BUDGET.withMaxStates(1_000)));
        assertEquals(LimitException.Kind.STATES, limit.kind());
        assertEquals("the limit of 1000 states was reached while " + limit.step(), limit.getMessage());
    }

    @ParameterizedTest
    @MethodSource("longWork")
    void workStopsWhenCancelled(Consumer<Budget> work) {
        AtomicInteger checks = new AtomicInteger();
        Budget budget = BUDGET.withCancellation(() -> checks.incrementAndGet() > 20);
        assertEquals(
                LimitException.Kind.CANCELLED,
                assertThrows(LimitException.class, () -> work.accept(budget)).kind());
        assertEquals(21, checks.get());
    }

    @Test
    void theStateLimitIsExact() {
        assertEquals(
                8, nfa("(a|b)*/a/(a|b){2}").determinise(BUDGET.withMaxStates(8)).stateCount());
        assertThrows(LimitException.class, () -> nfa("(a|b)*/a/(a|b){2}").determinise(BUDGET.withMaxStates(7)));
    }

    @Test
    void theEarlierDeadlineHolds() {
        Budget ended = BUDGET.withTimeout(Duration.ZERO).withTimeout(Duration.ofSeconds(Long.MAX_VALUE));
        LimitException limit = assertThrows(LimitException.class, () -> ended.check("testing"));
        assertEquals(LimitException.Kind.TIME, limit.kind());
        assertEquals("the time limit of 0 s was reached while testing", limit.getMessage());
    }

    @Test
    void anInterruptCancelsAndIsKept() {
        Thread.currentThread().interrupt();
        try {
            assertEquals(
                    LimitException.Kind.CANCELLED,
                    assertThrows(LimitException.class, () -> BUDGET.check("testing"))
                            .kind());
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void anArrayThatDoesNotFitIsTheMemoryLimit() {
        LimitException limit = assertThrows(
                LimitException.class, () -> Budget.withinMemory("testing", () -> new long[Integer.MAX_VALUE]));
        assertEquals(LimitException.Kind.MEMORY, limit.kind());
    }

    @Test
    void senselessLimitsAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> BUDGET.withMaxStates(0));
        assertThrows(IllegalArgumentException.class, () -> BUDGET.withThreads(0));
        assertThrows(IllegalArgumentException.class, () -> BUDGET.withTimeout(Duration.ofSeconds(-1)));
    }
}
