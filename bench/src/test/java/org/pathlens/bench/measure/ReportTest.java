package org.pathlens.bench.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static final Stopwatch STOPWATCH = new Stopwatch(Duration.ZERO, 3, Duration.ofSeconds(40));

    @Test
    void aLimitIsReportedAsABound() throws Exception {
        Timing<Integer> stopped = STOPWATCH.median(budget -> {
            throw new TimeoutException();
        });
        assertEquals("over 40 s", stopped.text());
        assertEquals("over 80×", stopped.ratioTo(Timing.finished(0.5, 1)));
        assertEquals("unknown", stopped.ratioTo(stopped));
    }

    @Test
    void differentResultsFail() {
        Mismatch.requireSameResult(Timing.finished(1, 7), Timing.finished(2, 7), "counts");
        assertThrows(
                Mismatch.class,
                () -> Mismatch.requireSameResult(Timing.finished(1, 7), Timing.finished(1, 8), "counts"));
    }

    @Test
    void aTableKeepsUnionsInsideTheirCells() {
        MarkdownTable table = new MarkdownTable("query", "n");
        table.row("a|b", 1200);
        assertEquals("| query | n     |\n| ----- | ----- |\n| a\\|b  | 1,200 |", table.toString());
    }

    @Test
    void averages() {
        assertEquals(2.5, Figures.median(List.of(9.0, 1.0, 3.0, 2.0)));
        assertEquals(10, Figures.geometricMean(List.of(1.0, 100.0)), 1e-9);
    }
}
