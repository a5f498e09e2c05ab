package org.pathlens.graph.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.text.Bytes;
import org.pathlens.graph.text.Utf8;

/** Whole lines of a text. It is filled, scanned by any thread, and then gone through line by line, and used again. */
final class Block {
    /** Room for a scanner to read whole words. */
    private static final int SLACK = 2 * Long.BYTES;

    private static final int MAX_LINE = 1 << 30;

    private final LineScanner scanner;
    private final EdgeBatch batch;
    /** The index and the start of each odd line, and last those of the block's end. */
    private final IntStack odd = new IntStack();

    private byte[] bytes = {};
    private int filled;
    /** The end of the lines. What follows starts the next block. */
    private int length;

    private int position;
    private int line;
    private int nextOdd;

    Block(LineScanner scanner, EdgeBatch batch) {
        this.scanner = scanner;
        this.batch = batch;
    }

    /**
     * Takes the bytes left over from the previous block and reads on to a size and a line end, and returns whether the text may have more. After
     * a failure, the block holds the whole lines before it.
     */
    boolean fill(byte[] leftOver, InputStream text, int size) throws IOException {
        if (bytes.length - SLACK < Math.max(size, leftOver.length)) {
            bytes = new byte[Math.max(size, leftOver.length) + SLACK];
        }
        System.arraycopy(leftOver, 0, bytes, 0, leftOver.length);
        filled = leftOver.length;
        length = 0;
        position = 0;
        line = 0;
        while (length == 0 || filled < size) {
            if (filled >= MAX_LINE) {
                throw new OutOfMemoryError("a line is longer than an array has room for");
            } else if (filled == bytes.length - SLACK) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(2L * filled, MAX_LINE) + SLACK);
            }
            int read = text.read(bytes, filled, bytes.length - SLACK - filled);
            if (read < 0) {
                length = filled;
                bytes[filled] = 0;
                return false;
            }
            filled += read;
            findLastLineEnd(Math.max(0, filled - read - 1));
        }
        return true;
    }

    /** A carriage return at the very end does not count: a line feed may belong to it. */
    private void findLastLineEnd(int from) {
        for (int i = filled - 1; i >= from; i--) {
            if (bytes[i] == '\n' || (bytes[i] == '\r' && i < filled - 1)) {
                length = i + 1;
                return;
            }
        }
    }

    /** A new block that starts with what this one has learnt about labels. */
    Block another(LineScanner itsScanner) {
        return new Block(itsScanner, new EdgeBatch(batch));
    }

    byte[] leftOver() {
        return Arrays.copyOfRange(bytes, length, filled);
    }

    void scan() {
        batch.start(bytes);
        odd.truncate(0);
        nextOdd = 0;
        int ended = length;
        while (ended > 0 && bytes[ended - 1] != '\n' && bytes[ended - 1] != '\r') {
            ended--;
        }
        int index = 0;
        for (int start = 0; start < length; index++) {
            batch.atLine(index);
            int next = start < ended ? scanner.scan(bytes, start, batch) : LineScanner.ODD;
            if (next == LineScanner.ODD) {
                odd.push(index);
                odd.push(start);
                next = endOfLine(start);
            }
            start = next;
        }
        odd.push(index);
        odd.push(length);
        batch.finish();
    }

    boolean hasLines() {
        return position < length;
    }

    /** The number of lines that have been taken. */
    int linesTaken() {
        return line;
    }

    /** Stores the edges up to the next odd line, or the block's end. */
    void takePlain(LineLoader.Labels labels, long firstLine) {
        while (odd.get(nextOdd) < line) {
            nextOdd += 2;
        }
        batch.store(line, odd.get(nextOdd), labels, firstLine);
        line = odd.get(nextOdd);
        position = odd.get(nextOdd + 1);
    }

    /** Takes the next line as text, plain or not. */
    String takeLine() {
        int start = position;
        position = endOfLine(start);
        line++;
        return Utf8.decode(bytes, start, position);
    }

    private int endOfLine(int start) {
        for (int i = start; i < length; i += Long.BYTES) {
            long word = Bytes.word(bytes, i);
            long ends = Bytes.equalTo(word, '\n') | Bytes.equalTo(word, '\r');
            if (ends != 0) {
                return Math.min(length, Bytes.skipLineEnd(bytes, i + Bytes.first(ends)));
            }
        }
        return length;
    }
}
