package org.pathlens.graph.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;

/**
 * Turns bytes into UTF-8, from the encoding that their start shows. If it shows none, they are UTF-8, and are only
 * checked. But if the first byte outside ASCII is not UTF-8, the text is Windows-1252: the two agree on all that came
 * before, however long that was. A fault is thrown after the text before it has been handed over.
 */
final class Transcoder implements TextBytes.Pieces {
    private static final int PIECE = 1 << 16;
    /** More letters in a row outside ASCII than the languages of Windows-1252 have. */
    private static final int FOREIGN_RUN = 5;

    private static final String CUT_SHORT = "the file ends within a character; it was cut short";
    private static final String SAVE_AS_UTF8 = "; save the file as UTF-8";

    private final Decompression in;
    private final String source;
    private final Consumer<String> warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(PIECE).limit(0);
    private boolean started;
    private boolean ended;
    private @Nullable String fault;

    /** The decoder of UTF-16 or UTF-32. */
    private @Nullable CharsetDecoder wide;
    /** The characters of the bytes from 0x80 on, once the text is known to be Windows-1252. */
    private @Nullable String upperHalf;

    private boolean mayBeWindows;
    private int firstWindowsLine;
    private int run;

    private long line = 1;
    /** A mask of the first byte, if the last one was a carriage return. */
    private long afterReturn;

    Transcoder(Decompression in, String source, Consumer<String> warnings) {
        this.in = in;
        this.source = source;
        this.warnings = warnings;
    }

    @Override
    public ByteBuffer next() throws IOException {
        while (true) {
            if (fault != null) {
                throw new InputException(source, TextBytes.lineNumber(line), 0, fault, "");
            }
            refill();
            if (!bytes.hasRemaining()) {
                return bytes;
            }
            ByteBuffer piece = wide != null ? decodeWide(wide) : upperHalf != null ? decodeWindows(upperHalf) : check();
            countLines(piece.array(), piece.arrayOffset() + piece.position(), piece.arrayOffset() + piece.limit());
            if (piece.hasRemaining()) {
                return piece;
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void refill() throws IOException {
        if (!ended) {
            bytes.compact();
            bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
            ended = bytes.hasRemaining();
            bytes.flip();
        }
        if (!started) {
            started = true;
            try {
                Charset shown = Encodings.detect(bytes);
                mayBeWindows = shown == null;
                wide = shown == null || shown.equals(StandardCharsets.UTF_8) ? null : shown.newDecoder();
            } catch (InputException e) {
                throw e.in(source);
            }
        }
    }

    /** The valid UTF-8 at the start of the bytes. If there is none, that is a fault or Windows-1252. */
    private ByteBuffer check() {
        int start = bytes.position();
        int ascii = Utf8.skipAscii(bytes.array(), start, bytes.limit());
        int end = Utf8.validUpTo(bytes.array(), ascii, bytes.limit());
        mayBeWindows &= end == ascii;
        bytes.position(end);
        if (end == start) {
            int length = Utf8.sequenceLength(bytes.array(), start, bytes.limit());
            // One last byte may as well be a letter of Windows-1252.
            if (length == Utf8.CUT && (!mayBeWindows || bytes.remaining() > 1)) {
                fault = CUT_SHORT;
            } else if (mayBeWindows) {
                switchToWindows(length == Utf8.CUT);
            } else {
                fault = invalidByte("UTF-8");
            }
        }
        return ByteBuffer.wrap(bytes.array(), start, end - start);
    }

    private String invalidByte(String encoding) {
        return String.format(
                "the byte 0x%02X is not valid in %s, which the file starts like; it is damaged, mixes encodings, or has"
                        + " another one%s",
                bytes.get(bytes.position()), encoding, SAVE_AS_UTF8);
    }

    private void switchToWindows(boolean atEnd) {
        byte[] upper = new byte[0x80];
        for (int i = 0; i < upper.length; i++) {
            upper[i] = (byte) (0x80 + i);
        }
        upperHalf = new String(upper, Charset.forName("windows-1252"));
        firstWindowsLine = TextBytes.lineNumber(line);
        char first = upperHalf.charAt(bytes.get(bytes.position()) & 0x7F);
        if (first != '\uFFFD') {
            warnings.accept(source + ":" + firstWindowsLine + ": not UTF-8, so read as Windows-1252, where this line"
                    + " has '" + first + "'; if that is wrong, "
                    + (atEnd ? "the file was cut short" : "save the file as UTF-8"));
        }
    }

    private ByteBuffer decodeWide(CharsetDecoder decoder) {
        CharBuffer chars = CharBuffer.allocate(bytes.remaining());
        CoderResult result = decoder.decode(bytes, chars, false);
        if (result.isError()) {
            fault = invalidByte(decoder.charset().name());
        } else if (ended && bytes.hasRemaining()) {
            fault = CUT_SHORT;
        }
        return ByteBuffer.wrap(chars.flip().toString().getBytes(StandardCharsets.UTF_8));
    }

    private ByteBuffer decodeWindows(String upper) {
        StringBuilder text = new StringBuilder(bytes.remaining());
        // The last bytes wait for those that follow, to be checked for a UTF-8 sequence.
        int end = ended ? bytes.limit() : bytes.limit() - 3;
        while (bytes.position() < end && fault == null) {
            int b = bytes.get(bytes.position()) & 0xFF;
            char c = b < 0x80 ? (char) b : upper.charAt(b - 0x80);
            run = b < 0x80 || c == '\u00A0' ? 0 : run + (Character.isLetter(c) ? 1 : 0);
            if (c == '\uFFFD' || run >= FOREIGN_RUN) {
                fault = "the text looks like neither UTF-8 nor Windows-1252, and no other code page is read"
                        + SAVE_AS_UTF8;
            } else if (b >= 0x80 && startsUtf8(bytes.position(), b)) {
                fault = "a character here looks like UTF-8, but one on line " + firstWindowsLine
                        + " is not; the file mixes encodings, or has one that is not read" + SAVE_AS_UTF8;
            } else {
                text.append(c);
                bytes.get();
            }
        }
        return ByteBuffer.wrap(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private boolean startsUtf8(int start, int lead) {
        int length = Utf8.sequenceLength(bytes.array(), start, bytes.limit());
        // A capital or a sharp s before a no-break space or a closing quotation mark is ordinary Windows-1252.
        return length > 2
                || (length == 2
                        && (lead <= 0xC3 || "\u0092\u0093\u0094\u00A0\u00BB".indexOf(bytes.get(start + 1) & 0xFF) < 0));
    }

    private void countLines(byte[] text, int from, int to) {
        int count = 0;
        long carry = afterReturn;
        int i = from;
        for (; i <= to - Long.BYTES; i += Long.BYTES) {
            long word = Bytes.word(text, i);
            long returns = Bytes.equalTo(word, '\r');
            count += Long.bitCount(returns | (Bytes.equalTo(word, '\n') & ~(returns << Byte.SIZE | carry)));
            carry = returns >>> (Long.SIZE - Byte.SIZE);
        }
        for (; i < to; i++) {
            count += text[i] == '\r' || (text[i] == '\n' && carry == 0) ? 1 : 0;
            carry = text[i] == '\r' ? 0x80 : 0;
        }
        afterReturn = carry;
        line += count;
    }
}
