package org.pathlens.rewriting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.automata.internal.Prologue;
import org.pathlens.automata.internal.Tokens;

/** Reads a workload. A label can be a numeral, so a number is a weight only in a line that is no query with it. */
final class WorkloadParser {
    private static final String NUMBER = "(-?[0-9]+(?:\\.[0-9]+)?)";
    private static final Pattern LEADING = Pattern.compile("^\\s*" + NUMBER + "\\s+(?=[^\\s#])");
    private static final Pattern TRAILING = Pattern.compile("(?<=\\s)" + NUMBER + "\\s*(?:#[^\">]*)?$");

    private WorkloadParser() {}

    static QueryWorkload parse(String text, Declarations context) {
        List<QueryWorkload.Entry> entries = new ArrayList<>();
        Declarations declarations = context;
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            try {
                Tokens tokens = new Tokens(line, 1);
                Declarations more = Prologue.read(tokens, declarations);
                if (tokens.peek() < 0) {
                    declarations = more;
                } else {
                    entries.add(entry(line, declarations));
                }
            } catch (InputException fault) {
                throw new InputException("", number, Math.max(1, fault.column()), fault.reason(), line);
            }
        }
        return new QueryWorkload(entries);
    }

    static QueryWorkload parse(List<String> texts, Declarations declarations) {
        List<QueryWorkload.Entry> entries = new ArrayList<>();
        for (String text : texts) {
            try {
                entries.add(entry(text, declarations));
            } catch (InputException fault) {
                String line = text.lines()
                        .skip(Math.max(0, fault.line() - 1))
                        .findFirst()
                        .orElse("");
                throw new InputException("", entries.size() + 1, fault.column(), fault.reason(), line);
            }
        }
        return new QueryWorkload(entries);
    }

    private static QueryWorkload.Entry entry(String text, Declarations declarations) {
        try {
            return new QueryWorkload.Entry(Query.parse(text, declarations), BigDecimal.ONE);
        } catch (InputException fault) {
            Matcher weight = LEADING.matcher(text);
            if (!weight.find() && !weight.usePattern(TRAILING).find(0)) {
                throw fault;
            }
            // Spaces in its place keep the columns of a fault.
            String query = text.substring(0, weight.start(1))
                    + " ".repeat(weight.group(1).length())
                    + text.substring(weight.end(1));
            return new QueryWorkload.Entry(Query.parse(query, declarations), new BigDecimal(weight.group(1)));
        }
    }
}
