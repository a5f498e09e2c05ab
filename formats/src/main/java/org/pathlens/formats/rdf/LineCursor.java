package org.pathlens.formats.rdf;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Tokens;
import org.pathlens.graph.store.LineLoader;

/** The characters of a Turtle file, with the whole of the current line in view. */
final class LineCursor {
    private final LineLoader lines;
    /** What was given back, and is not what stands before the cursor. RDF4J does that with a bracket. */
    private final Deque<Integer> givenBack = new ArrayDeque<>();

    private String line = "";
    private int position;
    private int tokenStart;
    private int tokenLine;
    private int last;

    LineCursor(LineLoader lines) {
        this.lines = lines;
    }

    String line() {
        return line;
    }

    int position() {
        return position;
    }

    int lineNumber() {
        return lines.line();
    }

    /** The code point that was read last. */
    int last() {
        return last;
    }

    /** Takes a code point; -1 at the end of the file. */
    int read() throws IOException {
        if (!givenBack.isEmpty()) {
            last = givenBack.pop();
        } else if (position == line.length() && !nextLine()) {
            last = -1;
        } else {
            last = line.codePointAt(position);
            position += Character.charCount(last);
        }
        return last;
    }

    void unread(int c) {
        if (givenBack.isEmpty() && position > 0 && line.codePointBefore(position) == c) {
            position -= Character.charCount(c);
        } else if (c >= 0) {
            givenBack.push(c);
        }
    }

    /** Takes the text up to an offset in the line. */
    String takeUpTo(int end) {
        String taken = line.substring(position, end);
        position = end;
        return taken;
    }

    /** Notes that a token starts here, for errors. */
    void markToken() {
        tokenStart = position;
        tokenLine = lines.line();
    }

    InputException error(String reason) {
        int offset = tokenLine == lines.line() ? tokenStart : position;
        return new Tokens(line, lines.line())
                .error(Math.min(offset, line.stripTrailing().length()), reason);
    }

    /** Goes to the next statement, and tells whether there is one. Plain lines on the way are taken in bulk. */
    boolean toStatement() throws IOException {
        while (true) {
            while (position < line.length() && " \t\r\n\uFEFF".indexOf(line.charAt(position)) >= 0) {
                position++;
            }
            if (position < line.length() && line.charAt(position) != '#') {
                markToken();
                return true;
            }
            position = line.length();
            lines.takePlain();
            if (!nextLine()) {
                return false;
            }
        }
    }

    /**
     * Goes to where a statement may start, after a fault in the one that started on the given line. If the fault showed on
     * a later line without indentation, the statement was cut short, and that line starts the next. Otherwise it is at the
     * next full stop, or one of the given braces.
     */
    void skipDamaged(int firstLine, String braces) throws IOException {
        givenBack.clear();
        boolean atToken = tokenLine == lines.line();
        position = atToken ? tokenStart : position;
        if (atToken && lines.line() > firstLine && position < line.length() && line.charAt(0) > ' ') {
            position = 0;
            return;
        }
        for (int c = read(); c >= 0; c = read()) {
            boolean ends = c == '.' && (position == line.length() || " \t\r\n#".indexOf(line.charAt(position)) >= 0);
            if (ends || (braces.indexOf(c) >= 0 && !line.startsWith("|", position))) {
                position--;
                return;
            }
            skipRestOfToken(c);
        }
    }

    private void skipRestOfToken(int first) throws IOException {
        if (first == '#') {
            position = line.length();
        } else if ((first == '\\' || first == '|' || (first == '<' && line.startsWith("<", position)))
                && position < line.length()) {
            position++;
        } else if (first == '<') {
            position = Math.max(position, line.indexOf('>', position));
        } else if (first == '"' || first == '\'') {
            skipString(Character.toString(first));
        }
    }

    /** A string that is not closed ends before the last character of its line, which may be the full stop. */
    private void skipString(String quote) throws IOException {
        int start = position;
        boolean isLong = line.startsWith(quote + quote, position);
        String close = isLong ? quote.repeat(3) : quote;
        position += close.length() - 1;
        while (!line.startsWith(close, position)) {
            if (position < line.length()) {
                position += line.charAt(position) == '\\' ? 2 : 1;
            } else if (!isLong) {
                position = Math.max(start, line.stripTrailing().length() - 1);
                return;
            } else if (!nextLine()) {
                position = line.length();
                return;
            }
        }
        position += close.length();
    }

    private boolean nextLine() throws IOException {
        String next = lines.next();
        if (next != null) {
            line = next;
            position = 0;
        }
        return next != null;
    }
}
