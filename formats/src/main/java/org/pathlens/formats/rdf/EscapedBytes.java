package org.pathlens.formats.rdf;

import java.util.HexFormat;

/** The numeric escapes of N-Triples, in bytes. Many dumps write every character outside ASCII as one. */
final class EscapedBytes {
    private EscapedBytes() {}

    /** The code point of the escape at a backslash, if it is one that a node's name holds unescaped; else -1. */
    static int codePoint(byte[] bytes, int backslash) {
        long value = 0;
        for (int i = backslash + 2; i < backslash + length(bytes, backslash); i++) {
            if (!HexFormat.isHexDigit(bytes[i])) {
                return -1;
            }
            value = 16 * value + HexFormat.fromHexDigit(bytes[i]);
        }
        boolean surrogate = value >= Character.MIN_SURROGATE && value <= Character.MAX_SURROGATE;
        return value < 0xA0 || value > Character.MAX_CODE_POINT || surrogate ? -1 : (int) value;
    }

    /** The length of the escape at a backslash. */
    static int length(byte[] bytes, int backslash) {
        return bytes[backslash + 1] == 'u' ? 6 : bytes[backslash + 1] == 'U' ? 10 : 2;
    }

    /** Replaces the numeric escapes in a range by UTF-8, which is always shorter, and returns the range's new end. */
    static int unescape(byte[] bytes, int start, int end) {
        int written = start;
        int read = start;
        while (read < end) {
            int length = bytes[read] == '\\' ? length(bytes, read) : 1;
            if (length > 2) {
                written = encode(codePoint(bytes, read), bytes, written);
                read += length;
            } else {
                for (int i = 0; i < length; i++) {
                    bytes[written++] = bytes[read++];
                }
            }
        }
        return written;
    }

    private static int encode(int codePoint, byte[] bytes, int start) {
        int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        bytes[start] = (byte) ((0xFF80 >> following) | (codePoint >> (6 * following)));
        for (int i = 1; i <= following; i++) {
            bytes[start + i] = (byte) (0x80 | ((codePoint >> (6 * (following - i))) & 0x3F));
        }
        return start + following + 1;
    }
}
