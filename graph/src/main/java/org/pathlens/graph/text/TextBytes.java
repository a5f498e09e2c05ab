package org.pathlens.graph.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.pathlens.automata.InputException;

/**
 * A text as UTF-8 without a byte-order mark, however it was saved, whose start can be looked at before it is read. At
 * bytes that are not text, reading throws an {@link InputException} with their line.
 */
public final class TextBytes extends InputStream {
    private static final int PEEKED = 1 << 16;

    /** A text in pieces of whole characters. */
    interface Pieces {
        /** The next piece, which holds until the next call. It is empty only at the end. */
        ByteBuffer next() throws IOException;

        void close() throws IOException;
    }

    private final Pieces pieces;
    private final String source;
    private ByteBuffer ready = ByteBuffer.allocate(0);

    private TextBytes(Pieces pieces, String source) {
        this.pieces = pieces;
        this.source = source;
    }

    /**
     * Unpacks and decodes a stream as it is read, unless it is such a text already.
     *
     * @param warnings is told if the encoding had to be guessed
     */
    public static TextBytes of(InputStream in, String source, Consumer<String> warnings) {
        return in instanceof TextBytes text
                ? text
                : new TextBytes(new Transcoder(new Decompression(in, source), source, warnings), source);
    }

    /** Encodes characters as they are read, by {@link Utf8#encode}. */
    public static TextBytes of(Reader text, String source) {
        return new TextBytes(new Encoder(text), source);
    }

    /** A line's number as a message can hold it. */
    public static int lineNumber(long line) {
        return (int) Math.min(line, Integer.MAX_VALUE);
    }

    /** What messages call the text. */
    public String source() {
        return source;
    }

    /** The start of the text, as {@link #peek(int)} gives it for 64 KB. */
    public String peek() throws IOException {
        return peek(PEEKED);
    }

    /** The whole lines among the next bytes, or what there is of a single line. They are left to be read. */
    public String peek(int length) throws IOException {
        boolean ended = false;
        while (!ended && ready.remaining() <= length) {
            byte[] before = new byte[ready.remaining()];
            ready.get(before);
            ByteBuffer next = pieces.next();
            ended = !next.hasRemaining();
            ready = ByteBuffer.allocate(before.length + next.remaining())
                    .put(before)
                    .put(next)
                    .flip();
        }
        String start =
                Utf8.decode(ready.array(), ready.position(), ready.position() + Math.min(length, ready.remaining()));
        int lastLineEnd = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        return ended || lastLineEnd < 0 ? start : start.substring(0, lastLineEnd + 1);
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? ready.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, buffer.length);
        if (length > 0 && !hasMore()) {
            return -1;
        }
        int count = Math.min(length, ready.remaining());
        ready.get(buffer, offset, count);
        return count;
    }

    private boolean hasMore() throws IOException {
        if (!ready.hasRemaining()) {
            ready = pieces.next();
        }
        return ready.hasRemaining();
    }

    @Override
    public void close() throws IOException {
        pieces.close();
    }

    private static final class Encoder implements Pieces {
        private final Reader text;
        private final char[] chars = new char[1 << 14];

        Encoder(Reader text) {
            this.text = text;
        }

        @Override
        public ByteBuffer next() throws IOException {
            StringBuilder piece = new StringBuilder();
            int read = 0;
            while (read >= 0 && (piece.isEmpty() || Character.isHighSurrogate(piece.charAt(piece.length() - 1)))) {
                read = text.read(chars);
                piece.append(chars, 0, Math.max(read, 0));
            }
            return ByteBuffer.wrap(Utf8.encode(piece.toString()));
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
