package org.pathlens.graph.text;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/**
 * UTF-8 that loses nothing. Java would write a surrogate without its partner as {@code ?}, and so make one name of two.
 * Here it takes three bytes like its neighbours, as in WTF-8. No valid file has such bytes.
 */
public final class Utf8 {
    /** What {@link #sequenceLength} returns if the bytes end before the sequence does. */
    static final int CUT = -1;

    private Utf8() {}

    public static byte[] encode(String text) {
        ByteArrayOutputStream out = null;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isSurrogate(c) && text.codePointAt(i) != c) {
                i++;
            } else if (Character.isSurrogate(c)) {
                out = out == null ? new ByteArrayOutputStream() : out;
                out.writeBytes(text.substring(start, i).getBytes(StandardCharsets.UTF_8));
                out.writeBytes(new byte[] {(byte) 0xED, (byte) (0x80 | (c >> 6 & 0x3F)), (byte) (0x80 | (c & 0x3F))});
                start = i + 1;
            }
        }
        byte[] rest = text.substring(start).getBytes(StandardCharsets.UTF_8);
        if (out == null) {
            return rest;
        }
        out.writeBytes(rest);
        return out.toByteArray();
    }

    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        StringBuilder exact = new StringBuilder();
        int start = from;
        for (int i = from; i + 2 < to; i++) {
            if (bytes[i] == (byte) 0xED && (bytes[i + 1] & 0xFF) >= 0xA0) {
                exact.append(new String(bytes, start, i - start, StandardCharsets.UTF_8))
                        .append((char) (0xD000 | (bytes[i + 1] & 0x3F) << 6 | (bytes[i + 2] & 0x3F)));
                start = i + 3;
            }
        }
        return exact.append(new String(bytes, start, to - start, StandardCharsets.UTF_8))
                .toString();
    }

    /** The length of the sequence at an index by table 3-7 of the Unicode Standard, 0 if it is none, or {@link #CUT}. */
    static int sequenceLength(byte[] bytes, int index, int limit) {
        int lead = bytes[index] & 0xFF;
        if (lead < 0xC2 || lead > 0xF4) {
            return lead < 0x80 ? 1 : 0;
        }
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        for (int i = index + 1; i < index + length; i++) {
            if (i == limit) {
                return CUT;
            } else if ((bytes[i] & 0xFF) < least || (bytes[i] & 0xFF) > most) {
                return 0;
            }
            least = 0x80;
            most = 0xBF;
        }
        return length;
    }

    /** The end of the longest valid start of a range. */
    static int validUpTo(byte[] bytes, int from, int to) {
        int index = skipAscii(bytes, from, to);
        while (index < to) {
            int length = sequenceLength(bytes, index, to);
            if (length <= 0) {
                break;
            }
            index = skipAscii(bytes, index + length, to);
        }
        return index;
    }

    /** The index of a range's first byte outside ASCII, or its end. */
    static int skipAscii(byte[] bytes, int from, int to) {
        int index = from;
        while (index + Long.BYTES <= to && (Bytes.word(bytes, index) & Bytes.HIGH_BITS) == 0) {
            index += Long.BYTES;
        }
        while (index < to && bytes[index] >= 0) {
            index++;
        }
        return index;
    }
}
