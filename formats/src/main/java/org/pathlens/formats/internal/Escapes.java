package org.pathlens.formats.internal;

import java.nio.charset.StandardCharsets;

/** Ways to write text where not every character may stand. */
public final class Escapes {
    private Escapes() {}

    /** The text with escapes for what a terminal would obey or XML refuses. Line feeds stay. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if ((Character.isISOControl(c) && c != '\n')
                    || Character.getType(c) == Character.SURROGATE
                    || c == 0xFFFE
                    || c == 0xFFFF) {
                shown.append(String.format("\\u%04X", c));
            } else {
                shown.appendCodePoint(c);
            }
        }
        return shown.toString();
    }

    /** Escapes all but ASCII letters, digits, {@code _} and {@code -} as the bytes of their UTF-8. */
    public static String percentEncode(String text) {
        StringBuilder encoded = new StringBuilder();
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || b == '_' || b == '-');
            encoded.append(plain ? Character.toString(b) : String.format("%%%02X", b & 0xFF));
        }
        return encoded.toString();
    }
}
