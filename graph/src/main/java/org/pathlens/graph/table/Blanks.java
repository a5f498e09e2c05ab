package org.pathlens.graph.table;

/**
 * Rewrites the lines of a table whose cells are separated by runs of spaces and tabs, so that one tab does. A quoted
 * cell stays whole, and so do a comment and the attributes in braces at the end of a line.
 */
final class Blanks {
    /** Whether the last line ended within a quoted cell. */
    private boolean quoted;

    static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }

    /** Whether a line's first word is only marks, such as {@code #} or {@code %%}. */
    static boolean isComment(String line) {
        String rest = Preamble.unmarked(line);
        return Preamble.isMarked(line.stripLeading()) && (rest.isBlank() || isBlank(rest.charAt(0)));
    }

    String toTabs(String line) {
        if (!quoted && isComment(line)) {
            return line.replace('\t', ' ');
        }
        StringBuilder tabbed = new StringBuilder(line.length());
        boolean betweenCells = !quoted;
        boolean afterQuote = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (!quoted && isBlank(c)) {
                betweenCells = true;
                continue;
            }
            if (betweenCells && !tabbed.isEmpty()) {
                tabbed.append('\t');
            }
            if (betweenCells && c == '{' && Shape.isAttributes(line.substring(i).stripTrailing())) {
                return tabbed + line.substring(i).replace('\t', ' ');
            }
            tabbed.append(c);
            // A doubled quote closes the cell and opens it again.
            boolean turns = c == '"' && (quoted || betweenCells || afterQuote);
            quoted ^= turns;
            afterQuote = turns;
            betweenCells = false;
        }
        return tabbed.toString();
    }
}
