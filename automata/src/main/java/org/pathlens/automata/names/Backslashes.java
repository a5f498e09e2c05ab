package org.pathlens.automata.names;

import java.util.HexFormat;

/** The backslash escapes of IRIs and prefixed names. */
public final class Backslashes {
    private Backslashes() {}

    /**
     * The IRI that stands between angle brackets. An escape of a character that no IRI may hold stays as it is written,
     * and so does any other backslash.
     */
    public static String iri(String written) {
        if (written.indexOf('\\') < 0) {
            return written;
        }
        StringBuilder iri = new StringBuilder();
        int i = 0;
        while (i < written.length()) {
            int length = numericLength(written, i);
            int c = length == 0 ? -1 : numeric(written, i);
            if (isIn(c, Character.MIN_HIGH_SURROGATE) && numericLength(written, i + length) > 0) {
                int low = numeric(written, i + length);
                if (isIn(low, Character.MIN_LOW_SURROGATE)) {
                    c = Character.toCodePoint((char) c, (char) low);
                    length += numericLength(written, i + length);
                }
            }
            if (c >= 0 && Iris.mayHold(c)) {
                iri.appendCodePoint(c);
                i += length;
            } else {
                iri.append(written.charAt(i++));
            }
        }
        return iri.toString();
    }

    /** A prefixed name without its escapes. Percent signs are part of the name. */
    public static String prefixedName(String written) {
        if (written.indexOf('\\') < 0) {
            return written;
        }
        StringBuilder name = new StringBuilder();
        int i = 0;
        while (i < written.length()) {
            int length = numericLength(written, i);
            if (length > 0) {
                name.appendCodePoint(numeric(written, i));
                i += length;
            } else {
                i += written.charAt(i) == '\\' && i + 1 < written.length() ? 1 : 0;
                name.append(written.charAt(i++));
            }
        }
        return name.toString();
    }

    /** The length of the escape of a code point by four or eight digits that starts at the offset, or 0. */
    static int numericLength(String text, int at) {
        int digits = text.startsWith("\\u", at) ? 4 : text.startsWith("\\U", at) ? 8 : 0;
        return digits > 0 && Character.isValidCodePoint(hex(text, at + 2, digits)) ? digits + 2 : 0;
    }

    static int numeric(String text, int at) {
        return hex(text, at + 2, text.charAt(at + 1) == 'u' ? 4 : 8);
    }

    /** The value of so many hexadecimal digits; negative if they are not there, or overflow. */
    static int hex(String text, int start, int digits) {
        for (int i = start; i < start + digits; i++) {
            if (i >= text.length() || !HexFormat.isHexDigit(text.charAt(i))) {
                return -1;
            }
        }
        return HexFormat.fromHexDigits(text, start, start + digits);
    }

    private static boolean isIn(int c, char firstSurrogate) {
        return c >= firstSurrogate && c < firstSurrogate + 0x400;
    }
}
