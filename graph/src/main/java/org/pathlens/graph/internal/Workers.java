package org.pathlens.graph.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs one task on several threads at once. */
public final class Workers {
    private Workers() {}

    /** Runs the task on the calling thread and on others, and waits for all. The first failure stops the rest and is thrown. */
    public static void run(int threads, Runnable task) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<Thread> helpers = new ArrayList<>();
        try {
            for (int i = 1; i < threads; i++) {
                Thread helper = new Thread(task, "pathlens-worker");
                helper.setDaemon(true);
                helper.setUncaughtExceptionHandler((thread, thrown) -> failure.compareAndSet(null, thrown));
                helper.start();
                helpers.add(helper);
            }
            task.run();
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
            helpers.forEach(Thread::interrupt);
        }
        helpers.forEach(Workers::await);
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    private static void await(Thread helper) {
        boolean interrupted = false;
        while (helper.isAlive()) {
            try {
                helper.join();
            } catch (InterruptedException cancelled) {
                interrupted = true;
                helper.interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
