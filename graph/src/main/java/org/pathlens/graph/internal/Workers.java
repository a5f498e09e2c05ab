package org.pathlens.graph.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs one task on several threads at once. */
public final class Workers {
    private final Thread[] threads;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Workers(int count) {
        threads = new Thread[count];
    }

    /**
     * Runs the task on each of the threads, and waits for all. The first failure is thrown, and interrupts the rest, which
     * stop at their next check of a budget. So does an interruption of the caller. With several threads the caller only
     * waits, so that its own flag never holds an interruption that was not meant for it.
     */
    public static void run(int threads, Runnable task) {
        if (threads <= 1) {
            task.run();
        } else {
            new Workers(threads).runAll(task);
        }
    }

    private void runAll(Runnable task) {
        Arrays.setAll(threads, i -> new Thread(() -> work(task), "pathlens-worker"));
        boolean interrupted = Thread.interrupted();
        try {
            for (Thread thread : threads) {
                thread.setDaemon(true);
                thread.start();
            }
        } catch (OutOfMemoryError noThread) {
            fail(noThread);
        }
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                if (interrupted) {
                    interruptAll();
                }
                try {
                    thread.join();
                } catch (InterruptedException cancelled) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    private void work(Runnable task) {
        try {
            // A thread that had not started at the time of a failure may have missed its interruption.
            if (failure.get() == null) {
                task.run();
            }
        } catch (RuntimeException | Error thrown) {
            fail(thrown);
        }
    }

    private void fail(Throwable thrown) {
        if (failure.compareAndSet(null, thrown)) {
            interruptAll();
        }
    }

    private void interruptAll() {
        for (Thread thread : threads) {
            thread.interrupt();
        }
    }
}
