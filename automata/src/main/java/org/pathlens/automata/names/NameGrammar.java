package org.pathlens.automata.names;

/**
 * Where a name without delimiters ends. Prefixed names and blank nodes are those of SPARQL 1.1 (section 19.8), which
 * Turtle shares. Each method takes the offset where the name starts, and returns it if there is no such name.
 */
public final class NameGrammar {
    private static final String ESCAPED_IN_LOCAL_PART = "_~.-!$&'()*+,;=/?#@%";
    /** The search for a prefix's colon stops here, or a long sequence a·b·c would take quadratic time. */
    private static final int MAX_PREFIX = 256;

    private NameGrammar() {}

    /** A bare label: letters, digits and {@code _}, and inside also {@code -} and {@code :}. */
    static int labelEnd(String text, int start) {
        int end = start;
        int i = start;
        while (i < text.length()) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (isLabelPart(c)) {
                end = i;
            } else if (c != '-' && c != ':') {
                break;
            }
        }
        return end;
    }

    /** A prefixed name. It ends early at any of the given characters, which are operators where it stands. */
    public static int prefixedEnd(String text, int start, String operators) {
        boolean hasPrefix = start < text.length() && isLetter(text.codePointAt(start));
        int colon = hasPrefix ? wordEnd(text, start, Math.min(text.length(), start + MAX_PREFIX), operators) : start;
        if (!text.startsWith(":", colon)) {
            return start;
        }
        int end = colon + 1;
        int i = end;
        while (i < text.length()) {
            int c = text.codePointAt(i);
            boolean first = i == colon + 1;
            int escape = escapeLength(text, i);
            if (escape > 0 || c == ':' || ((first ? isFirst(c) : isInner(c)) && operators.indexOf(c) < 0)) {
                i += Math.max(escape, Character.charCount(c));
                end = i;
            } else if (c == '.' && !first) {
                i++;
            } else {
                break;
            }
        }
        return end;
    }

    /** A blank node with its {@code _:}. */
    public static int blankNodeEnd(String text, int start) {
        boolean found =
                text.startsWith("_:", start) && start + 2 < text.length() && isFirst(text.codePointAt(start + 2));
        return found ? wordEnd(text, start + 2, text.length(), "") : start;
    }

    /** A variable with its {@code ?} or {@code $}. */
    static int variableEnd(String text, int start) {
        if (start + 1 >= text.length()
                || "?$".indexOf(text.charAt(start)) < 0
                || !isFirst(text.codePointAt(start + 1))) {
            return start;
        }
        int end = start + 1;
        while (end < text.length() && text.charAt(end) != '-' && isInner(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        return end;
    }

    /** Name characters with full stops between them. */
    public static int wordEnd(String text, int start, int limit, String operators) {
        int end = start;
        int i = start;
        while (i < limit) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (isInner(c) && operators.indexOf(c) < 0) {
                end = i;
            } else if (c != '.') {
                break;
            }
        }
        return end;
    }

    private static int escapeLength(String text, int at) {
        if (text.charAt(at) == '%') {
            return Backslashes.hex(text, at + 1, 2) >= 0 ? 3 : 0;
        } else if (text.charAt(at) != '\\' || at + 1 == text.length()) {
            return 0;
        }
        return ESCAPED_IN_LOCAL_PART.indexOf(text.charAt(at + 1)) >= 0 ? 2 : Backslashes.numericLength(text, at);
    }

    static boolean isLabelPart(int c) {
        return c == '_'
                || Character.isLetterOrDigit(c)
                || Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }

    static boolean isSpace(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF;
    }

    /** PN_CHARS, and whatever a bare label may hold. */
    private static boolean isInner(int c) {
        return isFirst(c) || c == '-' || c == '·' || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
    }

    private static boolean isFirst(int c) {
        return isLetter(c) || c == '_' || (c >= '0' && c <= '9');
    }

    /** PN_CHARS_BASE without its two spaces, and with the three letters of Latin-1 that it leaves out. */
    private static boolean isLetter(int c) {
        if (c < 0x300) {
            return c < 0x80 ? (c | 0x20) >= 'a' && (c | 0x20) <= 'z' : Character.isLetter(c) || c > 0xFF;
        }
        return !isSpace(c)
                && ((c >= 0x370 && c <= 0x1FFF && c != 0x37E)
                        || c == 0x200C
                        || c == 0x200D
                        || (c >= 0x2070 && c <= 0x218F)
                        || (c >= 0x2C00 && c <= 0x2FEF)
                        || (c >= 0x3001 && c <= 0xD7FF)
                        || (c >= 0xF900 && c <= 0xFDCF)
                        || (c >= 0xFDF0 && c <= 0xFFFD)
                        || (c >= 0x10000 && c <= 0xEFFFF));
    }
}
