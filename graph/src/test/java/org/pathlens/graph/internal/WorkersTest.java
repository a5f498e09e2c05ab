package org.pathlens.graph.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;

class WorkersTest {
    /** Its deadline only keeps a faulty run from hanging. */
    private final Budget budget = Budget.standard().withTimeout(Duration.ofSeconds(30));

    private final List<LimitException.Kind> stops = new CopyOnWriteArrayList<>();

    private void workUntilStopped() {
        try {
            while (true) {
                budget.check("working");
                Thread.onSpinWait();
            }
        } catch (LimitException limit) {
            stops.add(limit.kind());
            throw limit;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aFailureOfAnyThreadStopsTheOthersAndIsThrown(int failing) {
        RuntimeException fault = new IllegalStateException();
        AtomicInteger started = new AtomicInteger();
        Phaser allStarted = new Phaser(3);
        Runnable task = () -> {
            int number = started.getAndIncrement();
            allStarted.arriveAndAwaitAdvance();
            if (number == failing) {
                throw fault;
            }
            workUntilStopped();
        };
        assertSame(fault, assertThrows(IllegalStateException.class, () -> Workers.run(3, task)));
        assertEquals(List.of(LimitException.Kind.CANCELLED, LimitException.Kind.CANCELLED), stops);
        assertFalse(Thread.interrupted());
    }

    @Test
    void anErrorIsThrownToo() {
        assertThrows(
                OutOfMemoryError.class,
                () -> Workers.run(2, () -> {
                    throw new OutOfMemoryError();
                }));
    }

    @Test
    void interruptingTheCallerCancelsAll() {
        Thread.currentThread().interrupt();
        LimitException limit = assertThrows(LimitException.class, () -> Workers.run(2, this::workUntilStopped));
        assertTrue(Thread.interrupted());
        assertEquals(LimitException.Kind.CANCELLED, limit.kind());
    }
}
