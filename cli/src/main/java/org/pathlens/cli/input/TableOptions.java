package org.pathlens.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pathlens.automata.InputException;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.graph.TableReader;

/**
 * What {@code --columns}, {@code --separator} and {@code --header} say of a table.
 *
 * @param columns empty if none are chosen for it
 */
record TableOptions(Request request, List<String> columns) implements UnaryOperator<TableReader> {
    static TableOptions of(Request request) {
        List<String> columns = new ArrayList<>();
        if (request.has(Option.COLUMNS)) {
            for (String column : request.text(Option.COLUMNS).orElseThrow().split(",", -1)) {
                columns.add(column.strip());
            }
        }
        return new TableOptions(request, columns);
    }

    TableOptions withoutColumns() {
        return new TableOptions(request, List.of());
    }

    @Override
    public TableReader apply(TableReader table) {
        TableReader reader = columns.isEmpty() ? table : table.withColumns(columns);
        String separator = request.text(Option.SEPARATOR).orElse("auto");
        reader = separator.equals("auto") ? reader : reader.withSeparator(character(separator));
        String header = request.text(Option.HEADER).orElse("auto");
        return header.equals("auto") ? reader : reader.withHeader(header.equals("yes"));
    }

    private char character(String separator) {
        return switch (separator) {
            case "tab", "\\t" -> '\t';
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "pipe" -> '|';
            case "space" -> ' ';
            default -> {
                if (separator.length() != 1) {
                    throw new InputException(request.spell(Option.SEPARATOR)
                            + " must be one character, or tab, comma, semicolon, pipe or space, not "
                            + Tokens.quote(separator));
                }
                yield separator.charAt(0);
            }
        };
    }
}
