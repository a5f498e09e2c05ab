package org.pathlens.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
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
            OutputStream nowhere = OutputStream.nullOutputStream();
            Cli.run(
                    line.split(" ", -1),
                    new Console(new ByteArrayInputStream(requests), nowhere, nowhere, Platform::isTerminal));
        }
        Main.main(new String[] {"--version"});
    }
}
