package org.pathlens.cli.system;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The text files that come with the program. */
public final class Resources {
    private Resources() {}

    /** Reads a file of the root package, or with a leading slash one of any jar. */
    public static String text(String name) {
        try (InputStream in = name.startsWith("/")
                ? Resources.class.getClassLoader().getResourceAsStream(name.substring(1))
                : Resources.class.getResourceAsStream("/org/pathlens/cli/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
