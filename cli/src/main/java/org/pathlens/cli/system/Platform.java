package org.pathlens.cli.system;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Tokens;
import org.pathlens.formats.internal.Escapes;

/**
 * What Java does not tell about its process. Under a locale such as {@code LC_ALL=C} it decodes arguments and encodes
 * file names as ASCII, and there the text is taken to be UTF-8.
 */
public final class Platform {
    private Platform() {}

    /** Returns the arguments, read again from the kernel if Java has lost some of their characters. */
    public static String[] arguments(String[] given) {
        if (String.join("", given).indexOf('\uFFFD') < 0) {
            return given;
        }
        try {
            String all = Files.readString(Path.of("/proc/self/cmdline"));
            String[] words = all.substring(0, all.length() - 1).split("\0", -1);
            String[] recovered = Arrays.copyOfRange(words, Math.max(0, words.length - given.length), words.length);
            if (asciiPart(recovered).equals(asciiPart(given))) {
                return recovered;
            }
        } catch (IOException unavailable) {
            // The characters stay lost, and Cli refuses the arguments.
        }
        return given;
    }

    private static String asciiPart(String[] words) {
        return String.join("\0", words).replaceAll("\\P{ASCII}", "");
    }

    /** Returns the path of a name, also of one that the locale cannot encode. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            if (name.indexOf('\0') >= 0 || !java.io.File.separator.equals("/")) {
                throw new InputException(Tokens.quote(name) + " is not a file name");
            }
            // The escapes of a file URI become bytes as they are.
            String directory = name.startsWith("/") ? "file://" : "file:///proc/self/cwd/";
            return Path.of(URI.create(directory + Escapes.percentEncode(name).replace("%2F", "/")));
        }
    }

    /**
     * Whether the message of a failed write says that the reader has gone. Java gives no error number, and the system's
     * words are in the user's language, so they are learnt by breaking a pipe.
     */
    static boolean meansClosedPipe(String message) {
        // Windows has several messages for it, and its pipes within Java are sockets.
        if (message.contains("pipe")) {
            return true;
        }
        try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                pipe.source().close();
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException broken) {
            return message.equals(broken.getMessage());
        }
    }

    /** Whether a file descriptor is a terminal that knows control codes. The launcher says so; else Linux may. */
    public static boolean isTerminal(int descriptor) {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        String told = System.getProperty("pathlens.terminals");
        if (told != null) {
            return told.contains(Integer.toString(descriptor));
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }
}
