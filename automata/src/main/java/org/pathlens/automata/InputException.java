package org.pathlens.automata;

/**
 * Input that cannot be used. The message reads {@code file:line:column: cause}, with the parts that are known, and may
 * go on to show the place.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int CONTEXT = 50;

    /** The file or other source; empty if unknown. */
    private final String source;
    /** From 1; 0 if unknown. */
    private final int line;
    /** From 1; 0 if unknown. */
    private final int column;
    /** What is wrong. */
    private final String reason;
    /** The text of the line; empty if unknown. */
    private final String lineText;

    /** Reports a fault that has no place. */
    public InputException(String reason) {
        this("", 0, 0, reason, "");
    }

    /** Reports a fault at a place. An empty string or 0 stands for a part that is not known. */
    public InputException(String source, int line, int column, String reason, String lineText) {
        super(place(source, line, column) + reason + excerpt(lineText, column));
        this.source = source;
        this.line = line;
        this.column = column;
        this.reason = reason;
        this.lineText = lineText;
    }

    /** Returns the same fault, in the named file or other source. */
    public InputException in(String name) {
        return new InputException(name, line, column, reason, lineText);
    }

    /** Returns the file or other source, or an empty string. */
    public String source() {
        return source;
    }

    /** Returns the line, from 1, or 0 if it is not known. */
    public int line() {
        return line;
    }

    /** Returns the column in code points, from 1, or 0 if it is not known. */
    public int column() {
        return column;
    }

    /** Returns what is wrong, without the place. */
    public String reason() {
        return reason;
    }

    private static String place(String source, int line, int column) {
        String place = source;
        if (line > 0) {
            place += (source.isEmpty() ? "" : ":") + line + (column > 0 ? ":" + column : "");
        }
        return place.isEmpty() ? "" : place + ": ";
    }

    private static String excerpt(String text, int column) {
        if (text.isBlank() || column < 1) {
            return "";
        }
        int[] points =
                text.codePoints().map(c -> Character.isISOControl(c) ? ' ' : c).toArray();
        int at = Math.min(column - 1, points.length);
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(points.length, at + CONTEXT);
        String before = from > 0 ? "..." : "";
        return "\n  " + before + new String(points, from, to - from) + (to < points.length ? "..." : "") + "\n  "
                + " ".repeat(before.length() + at - from) + "^";
    }
}
