package org.pathlens.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pathlens.cli.system.Console;
import org.pathlens.cli.system.Platform;

/**
 * Runs the commands in {@code src/main/training}, from that folder, and discards their output. The launcher archives the
 * classes that this loads, so that a short command need not.
 */
final class Training {
    private Training() {}

    public static void main(String[] args) throws IOException {
        byte[] requests = Files.readAllBytes(Path.of("requests.jsonl"));
        for (String line : Files.readAllLines(Path.of("commands.txt"))) {
            run(line, requests);
        }
        run("eval -q p0/p1* -g - --count", largeTable());
        Main.main(new String[] {"--version"});
    }

    private static void run(String command, byte[] input) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Cli.run(
                command.split(" ", -1),
                new Console(new ByteArrayInputStream(input), nowhere, nowhere, Platform::isTerminal));
    }

    /** A table without a header, long enough to be read on several threads. */
    private static byte[] largeTable() {
        StringBuilder table = new StringBuilder();
        for (int node = 0; node < 300_000; node++) {
            table.append(node)
                    .append("\tp")
                    .append(node % 3)
                    .append('\t')
                    .append(node + 1)
                    .append('\n');
        }
        return table.toString().getBytes(StandardCharsets.UTF_8);
    }
}
