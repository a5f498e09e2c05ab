package org.pathlens.bench.measure;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;

/**
 * Times work that is too long or too varied for JMH: it runs the work until the compiler has warmed up, and then takes
 * the median of several runs.
 *
 * @param warmUp how long the work is run, at least, before it is timed
 * @param repetitions the fewest timed runs; short work gets more, for a quarter of the warm-up's time
 * @param limit the time that one run may take
 */
public record Stopwatch(Duration warmUp, int repetitions, Duration limit) {
    /** A run of this many seconds warms itself up. */
    private static final int LONG_RUN = 10;

    private static final int LONG_REPETITIONS = 3;

    /** The compiler counts as busy while it works for more than this share of the time. */
    private static final double BUSY_SHARE = 0.05;

    /** Work that ends at its limit with a {@link LimitException} or a {@link TimeoutException}. */
    public interface Work<T> {
        T run(Budget budget) throws Exception;
    }

    /** Returns this stopwatch for one of many similar cases, whose code has been warmed up on all of them. */
    public Stopwatch afterWarmUp() {
        return new Stopwatch(warmUp.dividedBy(50), repetitions, limit);
    }

    /** Returns this stopwatch with another limit. */
    public Stopwatch withLimit(Duration other) {
        return new Stopwatch(warmUp, repetitions, other);
    }

    /** Returns the median time of warm runs, or the first run that was stopped. */
    public <T> Timing<T> median(Work<T> work) throws Exception {
        Timing<T> run = warmUp(work);
        List<Double> times = new ArrayList<>();
        int wanted = repetitions;
        if (run.seconds() >= LONG_RUN) {
            times.add(run.seconds());
            wanted = Math.min(repetitions, LONG_REPETITIONS);
        }
        long end = System.nanoTime() + (times.isEmpty() ? warmUp.toNanos() / 4 : 0);
        while (run.isFinished() && (times.size() < wanted || System.nanoTime() - end < 0)) {
            run = once(work);
            times.add(run.seconds());
        }
        return run.isFinished()
                ? Timing.finished(Figures.median(times), run.result().orElseThrow())
                : run;
    }

    /**
     * Runs the work for the time of the warm-up, and for up to four times that while the compiler is still busy.
     * Returns the last run.
     */
    public <T> Timing<T> warmUp(Work<T> work) throws Exception {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        while (true) {
            long roundStart = System.nanoTime();
            long compiled = compiler.getTotalCompilationTime();
            Timing<T> run;
            do {
                run = once(work);
            } while (run.isFinished() && System.nanoTime() - roundStart < warmUp.toNanos() / 4);
            double compiling = (compiler.getTotalCompilationTime() - compiled) / 1e3;
            boolean busy = compiling > BUSY_SHARE * Figures.secondsSince(roundStart);
            if (!run.isFinished()
                    || run.seconds() >= LONG_RUN
                    || System.nanoTime() - start >= (busy ? 4 : 1) * warmUp.toNanos()) {
                return run;
            }
        }
    }

    /** Times a single run. */
    public <T> Timing<T> once(Work<T> work) throws Exception {
        Budget budget = Budget.standard().withTimeout(limit);
        long start = System.nanoTime();
        try {
            T result = work.run(budget);
            return Timing.finished(Figures.secondsSince(start), result);
        } catch (TimeoutException e) {
            return overTime();
        } catch (LimitException e) {
            double seconds = Figures.secondsSince(start);
            return e.kind() == LimitException.Kind.TIME
                    ? overTime()
                    : Timing.stopped(
                            seconds,
                            "limit of " + e.kind().name().toLowerCase(Locale.ROOT) + " after " + Figures.time(seconds));
        }
    }

    private <T> Timing<T> overTime() {
        double seconds = limit.toMillis() / 1e3;
        return Timing.stopped(seconds, "over " + Figures.limit(limit));
    }

    /** Returns the method, in words. */
    public String method() {
        return ("Times are medians of %d or more runs after %s of warm-up, or up to four times that while the"
                        + " compiler is busy; for work of over %d s, of %d with no"
                        + " warm-up. One run may take %s. Loading data is not timed; compiling queries and views is.")
                .formatted(
                        repetitions,
                        Figures.limit(warmUp),
                        LONG_RUN,
                        Math.min(repetitions, LONG_REPETITIONS),
                        Figures.limit(limit));
    }
}
