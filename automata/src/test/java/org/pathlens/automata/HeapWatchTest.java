package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs in a process of its own, whose heap a host program has nearly filled. */
class HeapWatchTest {
    private static final List<byte[]> HELD = new ArrayList<>();

    @Test
    void onlyABudgetThatWatchesTheHeapCollectsOrRefuses() throws Exception {
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-Xlog:gc",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HeapWatchTest.class.getName())
                .redirectErrorStream(true)
                .start();
        List<String> events = new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.contains("System.gc()") ? "collected" : line)
                .filter(line -> !line.startsWith("["))
                .toList();
        assertEquals(List.of("passed", "collected", "MEMORY"), events);
    }

    public static void main(String[] arguments) throws InterruptedException {
        List<Budget> budgets = List.of(Budget.standard(), Budget.standard().withHeapWatch());
        while (HELD.size() * 65_536L < 0.88 * Runtime.getRuntime().maxMemory()) {
            HELD.add(new byte[65_536]);
        }
        // A budget looks at the heap at most once in 10 ms.
        Thread.sleep(20);
        for (Budget budget : budgets) {
            try {
                budget.check("working");
                System.out.println("passed");
            } catch (LimitException limit) {
                System.out.println(limit.kind());
            }
        }
    }
}
