package org.pathlens.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pathlens.cli.system.Console;

/** What a command line did, run in this process. */
record Run(int exit, String out, String err) {
    static Run of(String... arguments) {
        return withInput("", arguments);
    }

    static Run withInput(String input, String... arguments) {
        return withInput(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), false, arguments);
    }

    static Run withInput(InputStream in, boolean terminal, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Cli.run(arguments, new Console(in, out, err, descriptor -> terminal));
        return new Run(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Sends requests to batch, with apostrophes for double quotes. */
    static Run batch(String... requests) {
        return withInput(String.join("\n", requests).replace('\'', '"'), "batch");
    }

    /** Writes a file into a folder, and returns its path. */
    static String file(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run exits(int code) {
        assertEquals(code, exit, toString());
        return this;
    }

    Run prints(String text) {
        assertEquals(text, out, err);
        return this;
    }

    /** Compares the output's lines with JSON that has apostrophes for double quotes. */
    Run replies(String... lines) {
        return prints(String.join("\n", lines).replace('\'', '"') + "\n");
    }

    Run mentions(String part) {
        assertTrue(out.contains(part), toString());
        return this;
    }

    Run says(String part) {
        assertTrue(err.contains(part), toString());
        return this;
    }

    Run saysNothing() {
        assertEquals("", err);
        return this;
    }
}
