package org.pathlens.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;

/** Opens the files that a request names, and reports a failure to read one as bad input. */
final class UserFiles {
    /** Reads a stream, which the source names in messages. */
    interface Reading<T> {
        T from(InputStream in, String source) throws IOException;
    }

    private final Consumer<String> steps;
    private final InputStream standardInput;
    private @Nullable String takenBy;

    /** Takes standard input, and what is reading it already, if anything. */
    UserFiles(InputStream standardInput, @Nullable String takenBy, Consumer<String> steps) {
        this.standardInput = standardInput;
        this.takenBy = takenBy;
        this.steps = steps;
    }

    /** Reads a file, or standard input for {@code -}. The purpose is a phrase such as "the views". */
    <T> T read(String name, String purpose, Reading<T> reading) {
        String source = source(name);
        steps.accept("reading " + source);
        try {
            if (name.equals("-")) {
                if (takenBy != null) {
                    throw new InputException("standard input cannot hold " + purpose + ": it holds " + takenBy);
                }
                takenBy = purpose;
                return reading.from(standardInput, source);
            }
            if (name.isEmpty()) {
                throw new InputException("the name of the file for " + purpose + " is empty");
            }
            try (InputStream in = Files.newInputStream(Platform.path(name))) {
                return reading.from(in, source);
            }
        } catch (IOException e) {
            String reason = e instanceof NoSuchFileException
                    ? "no such file"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InputException("cannot read " + purpose + ": " + reason).in(source);
        }
    }

    /** What messages call a file. */
    static String source(String name) {
        return name.equals("-") ? "standard input" : name;
    }
}
