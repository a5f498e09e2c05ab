package org.pathlens.cli.output;

import java.io.IOException;
import java.io.Writer;

/**
 * Passes JSON on with an escape for each lone surrogate. UTF-8 has no bytes for one, and the question mark that takes its
 * place would make two names one. A pair that two writes split is escaped too, and means the same.
 */
final class SurrogateEscapes extends Writer {
    private final Writer out;

    SurrogateEscapes(Writer out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        int end = offset + length;
        int written = offset;
        for (int i = offset; i < end; i++) {
            if (!Character.isSurrogate(text[i])) {
                continue;
            }
            if (i + 1 < end && Character.isSurrogatePair(text[i], text[i + 1])) {
                i++;
            } else {
                out.write(text, written, i - written);
                out.write(String.format("\\u%04X", (int) text[i]));
                written = i + 1;
            }
        }
        out.write(text, written, end - written);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
