package org.pathlens.graph.text;

import java.io.IOException;
import java.io.Reader;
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
 * Decodes bytes by their byte-order mark or their pattern of zeros, and otherwise as UTF-8. If the first byte outside
 * ASCII is not UTF-8, the text is Windows-1252: the two agree on all that came before, however long that was.
 */
public final class DecodingReader extends Reader {
    /** More letters in a row outside ASCII than the languages of Windows-1252 have. */
    private static final int FOREIGN_RUN = 5;

    private static final String SAVE_AS_UTF8 = "; save the file as UTF-8";

    private final Decompression in;
    private final String source;
    private final Consumer<String> warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).limit(0);
    private @Nullable CharsetDecoder decoder;
    /** The characters of the bytes from 0x80 on, once the text is known to be Windows-1252. */
    private @Nullable String upperHalf;

    private boolean mayBeWindows = true;
    private boolean ended;
    private int line = 1;
    private char previous;
    private int run;

    public DecodingReader(Decompression in, String source, Consumer<String> warnings) {
        this.in = in;
        this.source = source;
        this.warnings = warnings;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(buffer, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decodeMore() throws IOException {
        if (!ended) {
            bytes.compact();
            bytes.position(bytes.position() + in.read(bytes.array(), bytes.position(), bytes.remaining()));
            ended = bytes.hasRemaining();
            bytes.flip();
        }
        if (decoder == null) {
            decoder = detect().newDecoder();
        }
        chars.clear();
        if (upperHalf != null) {
            decodeWindows(upperHalf);
        } else {
            decodeUnicode(decoder);
        }
        chars.flip();
    }

    private Charset detect() {
        if (startsWith('P', 'K', 3, 4) || startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException("this is a workbook or an archive, not text; save it as CSV or TSV").in(source);
        }
        mayBeWindows = false;
        if (skip(0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        } else if (skip(0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (skip(0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (skip(0xFF, 0xFE)) {
            return StandardCharsets.UTF_16LE;
        } else if (skip(0xFE, 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        // In UTF-16 every separator and line end has a zero byte, always on the same side.
        int[] zeros = new int[2];
        int sample = Math.min(bytes.limit(), 4096);
        for (int i = 0; i < sample; i++) {
            zeros[i & 1] += bytes.get(i) == 0 ? 1 : 0;
        }
        boolean firstLineIsNarrow = true;
        for (int i = 0; i < Math.min(sample, 16); i++) {
            firstLineIsNarrow &= bytes.get(i) > 0;
        }
        if (!firstLineIsNarrow && 32 * (zeros[0] + zeros[1]) > sample && zeros[0] != zeros[1]) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        mayBeWindows = true;
        return StandardCharsets.UTF_8;
    }

    private boolean startsWith(int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (byteAt(i) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    private boolean skip(int... mark) {
        boolean found = startsWith(mark);
        bytes.position(found ? mark.length : 0);
        return found;
    }

    private int byteAt(int index) {
        return index < bytes.limit() ? bytes.get(index) & 0xFF : -1;
    }

    private void decodeUnicode(CharsetDecoder unicode) {
        CoderResult result = unicode.decode(bytes, chars, ended);
        char[] decoded = chars.array();
        int all = 0;
        for (int i = 0; i < chars.position(); i++) {
            all |= decoded[i];
            countLine(decoded[i]);
        }
        mayBeWindows &= all < 0x80;
        if (result.isError()) {
            int first = byteAt(bytes.position());
            if (!mayBeWindows) {
                throw error(String.format(
                        "the byte 0x%02X is not valid in this %s text; the file is damaged or mixes encodings",
                        first, unicode.charset()));
            }
            byte[] upper = new byte[0x80];
            for (int i = 0; i < upper.length; i++) {
                upper[i] = (byte) (0x80 + i);
            }
            upperHalf = new String(upper, Charset.forName("windows-1252"));
            warnings.accept(source + ":" + line + ": not UTF-8, so read as Windows-1252, where this line has '"
                    + upperHalf.charAt(first - 0x80) + "'; if that is wrong, save the file as UTF-8");
        }
    }

    private void decodeWindows(String upper) {
        // The last bytes wait for those that follow, to be checked for a UTF-8 sequence.
        int end = ended ? bytes.limit() : bytes.limit() - 3;
        while (bytes.position() < end) {
            int b = byteAt(bytes.position());
            char c = b < 0x80 ? (char) b : upper.charAt(b - 0x80);
            run = b < 0x80 || c == '\u00A0' ? 0 : run + (Character.isLetter(c) ? 1 : 0);
            if (c == '\uFFFD' || run >= FOREIGN_RUN) {
                throw error("the text is neither UTF-8 nor Windows-1252" + SAVE_AS_UTF8);
            }
            if (b >= 0xC2 && isUtf8Sequence(bytes.position(), b)) {
                throw error("this line looks like UTF-8, but earlier text is not" + SAVE_AS_UTF8);
            }
            countLine(c);
            chars.put(c);
            bytes.position(bytes.position() + 1);
        }
    }

    private boolean isUtf8Sequence(int start, int lead) {
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        for (int i = 1; i < length; i++) {
            if ((byteAt(start + i) & 0xC0) != 0x80) {
                return false;
            }
        }
        // A capital or a sharp s before a no-break space or a closing quotation mark is ordinary Windows-1252.
        boolean punctuated = "\u0092\u0093\u0094\u00A0\u00BB".indexOf(byteAt(start + 1)) >= 0;
        return lead <= 0xF4 && !(length == 2 && lead > 0xC3 && punctuated);
    }

    private void countLine(char c) {
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            line++;
        }
        previous = c;
    }

    private InputException error(String reason) {
        return new InputException(source, line, 0, reason, "");
    }
}
