package org.pathlens.automata.internal;

import java.util.Map;
import java.util.Optional;
import org.pathlens.automata.InputException;

/** A cursor over the text of an expression or a views file, and the spelling of the names in it. */
public final class Tokens {
    private final String text;
    private final int firstLine;
    private int position;
    private int tokenEnd;

    public Tokens(String text, int firstLine) {
        this.text = text;
        this.firstLine = firstLine;
    }

    /** Skips spaces and comments, and returns the next code point, or -1 at the end. */
    public int peek() {
        while (position < text.length()) {
            int c = text.codePointAt(position);
            if (c == '#') {
                while (position < text.length() && !isLineEnd(text.charAt(position))) {
                    position++;
                }
            } else if (isSpace(c)) {
                position++;
            } else {
                return c;
            }
        }
        return -1;
    }

    /** The offset of the next token. */
    public int position() {
        peek();
        return position;
    }

    /** The offset just after the last token taken. */
    public int tokenEnd() {
        return tokenEnd;
    }

    public void rewind(int offset) {
        position = offset;
    }

    /** Takes the next token if it is the given character. */
    public boolean take(char c) {
        if (peek() != c) {
            return false;
        }
        tokenEnd = ++position;
        return true;
    }

    public void expect(char c, String purpose) {
        if (!take(c)) {
            throw unexpected("'" + c + "' " + purpose);
        }
    }

    public boolean spacedOnBothSides(int offset) {
        return offset > 0
                && offset + 1 < text.length()
                && isSpace(text.charAt(offset - 1))
                && isSpace(text.charAt(offset + 1));
    }

    public boolean atPlainName() {
        int c = peek();
        return isNamePart(c)
                || (c == ':' && position + 1 < text.length() && isNamePart(text.codePointAt(position + 1)));
    }

    public boolean atName() {
        return atPlainName() || peek() == '"' || peek() == '<';
    }

    /** Takes a name without delimiters, as written; empty if there is none. */
    public String plainName() {
        if (!atPlainName()) {
            return "";
        }
        int start = position;
        position = plainEnd(text, start);
        tokenEnd = position;
        return text.substring(start, position);
    }

    /** Takes a name in any spelling, and expands its prefix. */
    public String name(Map<String, String> prefixes, String what) {
        if (!atName()) {
            throw unexpected(what);
        }
        return atPlainName() ? expand(plainName(), prefixes) : delimited();
    }

    /** Takes {@code PREFIX name: <iri>} if that comes next. */
    public Optional<Map.Entry<String, String>> prefixDeclaration() {
        int start = position();
        if (plainName().equalsIgnoreCase("PREFIX")) {
            String prefix = plainName();
            if (take(':')) {
                if (peek() != '<') {
                    throw unexpected("an IRI in angle brackets");
                }
                return Optional.of(Map.entry(prefix, delimited()));
            }
        }
        rewind(start);
        return Optional.empty();
    }

    private String delimited() {
        int start = position;
        char close = text.charAt(position++) == '<' ? '>' : '"';
        StringBuilder name = new StringBuilder();
        while (position < text.length() && !isLineEnd(text.charAt(position))) {
            char c = text.charAt(position++);
            if (c == close) {
                tokenEnd = position;
                return name.toString();
            }
            name.append(c == '\\' && close == '"' ? escaped() : c);
        }
        throw error(start, "this name is not closed: " + close + " is missing");
    }

    private char escaped() {
        int start = position - 1;
        int known = position < text.length() ? "\"\\tnr".indexOf(text.charAt(position)) : -1;
        if (known >= 0) {
            position++;
            return "\"\\\t\n\r".charAt(known);
        }
        if (position + 5 <= text.length()
                && text.substring(position, position + 5).matches("u[0-9a-fA-F]{4}")) {
            position += 5;
            return (char) Integer.parseInt(text.substring(position - 4, position), 16);
        }
        throw error(start, "unknown escape; write \\\\ for a backslash");
    }

    /** Reports that the next token is not what is needed. */
    public InputException unexpected(String needed) {
        int c = peek();
        if (c < 0) {
            return error(tokenEnd, "expected " + needed + ", but the text ends");
        }
        String found = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT
                ? String.format("U+%04X", c)
                : "'" + Character.toString(c) + "'";
        return error(
                position,
                "expected " + needed + ", but found " + found
                        + ("“”„".indexOf(c) >= 0 ? "; a label is quoted with straight quotes (\")" : ""));
    }

    public InputException error(int offset, String reason) {
        int line = firstLine;
        int start = 0;
        for (int i = 0; i < offset; i++) {
            if (isLineEnd(text.charAt(i))) {
                line += text.startsWith("\r\n", i) ? 0 : 1;
                start = i + 1;
            }
        }
        int end = offset;
        while (end < text.length() && !isLineEnd(text.charAt(end))) {
            end++;
        }
        return new InputException("", line, text.codePointCount(start, offset) + 1, reason, text.substring(start, end));
    }

    /** The tokens of a text that has been parsed, with one space wherever it has spaces, line ends or comments. */
    public static String onOneLine(String text) {
        Tokens tokens = new Tokens(text, 1);
        StringBuilder line = new StringBuilder();
        while (tokens.peek() >= 0) {
            int start = tokens.position;
            line.append(start > tokens.tokenEnd && !line.isEmpty() ? " " : "");
            if (tokens.atName()) {
                tokens.name(Map.of(), "a name");
            } else {
                tokens.take(text.charAt(start));
            }
            line.append(text, start, tokens.tokenEnd);
        }
        return line.toString();
    }

    /** Replaces a declared prefix by what it stands for. */
    public static String expand(String name, Map<String, String> prefixes) {
        int colon = name.indexOf(':');
        String iri = colon < 0 ? null : prefixes.get(name.substring(0, colon));
        return iri == null ? name : iri + name.substring(colon + 1);
    }

    /** Whether a label can be written without delimiters. */
    public static boolean isPlain(String name) {
        return !name.isEmpty()
                && isNamePart(name.codePointAt(0))
                && plainEnd(name, 0) == name.length()
                && !name.equals("_")
                && !name.equals("ε");
    }

    /** Writes a label so that it reads back as itself when nothing is declared. */
    public static String spell(String name) {
        if (isPlain(name)) {
            return name;
        }
        return name.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\x00-\\x20<>\"\\\\]+") ? "<" + name + ">" : quote(name);
    }

    public static String quote(String name) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            int known = "\"\\\t\n\r".indexOf(c);
            if (known >= 0) {
                quoted.append('\\').append("\"\\tnr".charAt(known));
            } else if (Character.isISOControl(c)) {
                quoted.append(String.format("\\u%04X", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }

    private static int plainEnd(String text, int start) {
        int end = start;
        int i = start;
        while (i < text.length()) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (isNamePart(c)) {
                end = i;
            } else if (c != '-' && c != ':') {
                break;
            }
        }
        return end;
    }

    private static boolean isNamePart(int c) {
        return c == '_'
                || Character.isLetterOrDigit(c)
                || Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isSpace(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF;
    }

    private static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }
}
