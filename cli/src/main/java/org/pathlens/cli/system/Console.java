package org.pathlens.cli.system;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;
import org.pathlens.formats.internal.Escapes;

/** The three standard streams, in UTF-8 whatever the locale, and the line of progress on a terminal. */
public final class Console {
    private static final String ERASE_LINE = "\r\u001B[K";
    private static final int PROGRESS_WIDTH = 78;

    private final InputStream in;
    private final Writer out;
    private final PrintStream err;
    private final IntPredicate isTerminal;
    private boolean showingProgress;
    private boolean hasWritten;

    /** Takes the streams, and a test for whether a file descriptor (1 or 2) is a terminal. */
    public Console(InputStream in, OutputStream out, OutputStream err, IntPredicate isTerminal) {
        this.in = in;
        this.out = new BufferedWriter(new OutputStreamWriter(new Results(out), StandardCharsets.UTF_8), 1 << 16);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.isTerminal = isTerminal;
    }

    public InputStream in() {
        return in;
    }

    /** Standard output, buffered. */
    public Writer out() {
        return out;
    }

    /** Writes lines to standard error. Control characters, which can come from names in a file, are shown as escapes. */
    public synchronized void tell(String message) {
        clearProgress();
        err.print(Escapes.printable(message) + "\n");
    }

    /** Shows a line in place of the last one, if standard error is a terminal that results are not appearing on. */
    public synchronized void showProgress(String text) {
        if (isTerminal.test(2) && !(hasWritten && isTerminal.test(1))) {
            String line = text.replaceAll("\\p{Cc}", " ");
            err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), PROGRESS_WIDTH)));
            showingProgress = true;
        }
    }

    public synchronized void clearProgress() {
        if (showingProgress) {
            err.print(ERASE_LINE);
            showingProgress = false;
        }
    }

    private synchronized void beforeResults() {
        if (!hasWritten) {
            clearProgress();
            hasWritten = true;
        }
    }

    private final class Results extends FilterOutputStream {
        Results(OutputStream stream) {
            super(stream);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            beforeResults();
            this.out.write(bytes, offset, length);
        }
    }
}
