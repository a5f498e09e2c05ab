package org.pathlens.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Tokens;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.graph.TableReader;

/**
 * What {@code --columns}, {@code --separator} and {@code --header} say of a table.
 *
 * @param columns empty if none are chosen
 * @param separator null if it is told from the content, as is the header
 */
record TableOptions(
        List<String> columns,
        @Nullable Character separator,
        @Nullable Boolean header) implements UnaryOperator<TableReader> {
    static final TableOptions NONE = new TableOptions(List.of(), null, null);

    static TableOptions of(Request request) {
        List<String> columns = new ArrayList<>();
        if (request.has(Option.COLUMNS)) {
            for (String column : request.text(Option.COLUMNS).orElseThrow().split(",", -1)) {
                columns.add(column.strip());
            }
        }
        String header = request.choice(Option.HEADER);
        return new TableOptions(columns, separator(request), header.equals("auto") ? null : header.equals("yes"));
    }

    private static @Nullable Character separator(Request request) {
        String name = request.text(Option.SEPARATOR).orElse("auto");
        String separator = switch (name) {
            case "tab", "\\t" -> "\t";
            case "comma" -> ",";
            case "semicolon" -> ";";
            case "pipe" -> "|";
            case "space" -> " ";
            default -> name;
        };
        if (separator.equals("auto")) {
            return null;
        } else if (separator.length() != 1) {
            throw new InputException(request.spell(Option.SEPARATOR)
                    + " must be one character, or tab, comma, semicolon, pipe or space, not " + Tokens.quote(name));
        }
        return separator.charAt(0);
    }

    TableOptions withoutColumns() {
        return new TableOptions(List.of(), separator, header);
    }

    @Override
    public TableReader apply(TableReader table) {
        TableReader reader = columns.isEmpty() ? table : table.withColumns(columns);
        reader = separator == null ? reader : reader.withSeparator(separator);
        return header == null ? reader : reader.withHeader(header);
    }
}
