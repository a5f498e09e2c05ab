package org.pathlens.bench.measure;

import java.util.Optional;

/**
 * How long some work took.
 *
 * @param seconds the median time; if the work was stopped, the time that it had
 * @param result what it returned, or nothing if it was stopped
 * @param text the time or the limit, for a table
 */
public record Timing<T>(double seconds, Optional<T> result, String text) {
    static <T> Timing<T> finished(double seconds, T result) {
        return new Timing<>(seconds, Optional.of(result), Figures.time(seconds));
    }

    static <T> Timing<T> stopped(double seconds, String text) {
        return new Timing<>(seconds, Optional.empty(), text);
    }

    public boolean isFinished() {
        return result.isPresent();
    }

    /** Returns how many times as long as the other this took; if one was stopped, the bound that follows. */
    public String ratioTo(Timing<?> other) {
        if (!isFinished() && !other.isFinished()) {
            return "unknown";
        }
        String bound = !isFinished() ? "over " : !other.isFinished() ? "under " : "";
        return bound + Figures.ratio(seconds / other.seconds);
    }

    @Override
    public String toString() {
        return text;
    }
}
