package org.pathlens.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.pathlens.automata.Budget;

/** Other programs, run to their end within a budget. Their standard error is ours. */
public final class Processes {
    private static final int POLL_MILLIS = 100;

    private Processes() {}

    /** Returns the path of the {@code java} that runs this program. */
    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Returns the command for a new JVM with this one's class path. */
    public static List<String> jvm(String... arguments) {
        return Stream.concat(Stream.of(java(), "-cp", System.getProperty("java.class.path")), Stream.of(arguments))
                .toList();
    }

    /**
     * Runs a program on some input, and returns its output.
     *
     * @throws IOException if it cannot be started, or ends with another code than the expected one
     */
    public static String run(List<String> command, CharSequence input, int expectedCode, Budget budget)
            throws IOException, InterruptedException {
        Path in = Files.createTempFile("pathlens-bench", ".in");
        Path out = Files.createTempFile("pathlens-bench", ".out");
        try {
            Files.writeString(in, input);
            run(
                    new ProcessBuilder(command).redirectInput(in.toFile()).redirectOutput(out.toFile()),
                    expectedCode,
                    budget);
            return Files.readString(out);
        } finally {
            Files.delete(in);
            Files.delete(out);
        }
    }

    /**
     * Runs a program whose output has been redirected.
     *
     * @throws IOException if it cannot be started, or ends with another code than the expected one
     */
    public static void run(ProcessBuilder program, int expectedCode, Budget budget)
            throws IOException, InterruptedException {
        String name = program.command().get(0);
        budget.check("starting " + name);
        Process process = program.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                budget.check("waiting for " + name);
            }
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        if (process.exitValue() != expectedCode) {
            throw new IOException(name + " ended with code " + process.exitValue());
        }
    }
}
