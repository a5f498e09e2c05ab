package org.pathlens.bench.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The size of the objects that are reachable, as full garbage collections find it. */
public final class LiveHeap {
    private static final int SAMPLES = 60;

    private LiveHeap() {}

    /** Collects the garbage, and returns the bytes that were left. */
    public static long now() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }

    /**
     * Runs some work over and over on another thread, and returns the largest of many samples. They are spread evenly
     * over three runs.
     *
     * @param seconds how long one run takes
     */
    public static long peak(Callable<?> work, double seconds) throws InterruptedException, ExecutionException {
        AtomicBoolean enough = new AtomicBoolean();
        FutureTask<Boolean> runs = new FutureTask<>(() -> {
            while (!enough.get()) {
                work.call();
            }
            return true;
        });
        new Thread(runs).start();
        long peak = 0;
        try {
            for (int sample = 0; sample < SAMPLES; sample++) {
                LockSupport.parkNanos((long) (3e9 * seconds / SAMPLES));
                peak = Math.max(peak, now());
            }
        } finally {
            enough.set(true);
        }
        runs.get();
        return peak;
    }
}
