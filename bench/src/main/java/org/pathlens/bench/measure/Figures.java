package org.pathlens.bench.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Averages, and numbers as they are printed. */
public final class Figures {
    private static final MathContext DIGITS = new MathContext(3);

    private Figures() {}

    public static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    public static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    public static double geometricMean(List<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
    }

    public static String time(double seconds) {
        return seconds < 1 ? rounded(seconds * 1e3) + " ms" : rounded(seconds) + " s";
    }

    public static String limit(Duration limit) {
        return BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }

    public static String ratio(double ratio) {
        return rounded(ratio) + "×";
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String megabytes(long bytes) {
        return rounded(bytes / (double) (1 << 20)) + " MB";
    }

    private static String rounded(double value) {
        return new BigDecimal(value, DIGITS).toPlainString();
    }
}
