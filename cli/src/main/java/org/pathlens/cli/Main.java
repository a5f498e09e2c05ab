package org.pathlens.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import org.pathlens.cli.system.Console;
import org.pathlens.cli.system.Platform;

/** The entry point of the {@code pathlens} command. */
public final class Main {
    private Main() {}

    /** Runs a command, and exits with its code. */
    public static void main(String[] args) {
        // Not System.out, which hides a failure to write, and encodes by the locale.
        Console console = new Console(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Platform::isTerminal);
        System.exit(Cli.run(Platform.arguments(args), console));
    }
}
