package org.pathlens.cli.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.cli.system.Platform;
import org.pathlens.cli.system.UserFiles;
import org.pathlens.formats.internal.RdfReader;
import org.pathlens.graph.Graph;
import org.pathlens.graph.TableReader;
import org.pathlens.graph.TextFiles;

/** Reads the values of {@code -g} into one graph, each by the reader for its format. */
final class GraphFiles {
    private static final int SNIFFED = 1 << 16;

    private final Graph.Builder graph;
    private final UserFiles files;
    private final Consumer<String> labelCheck;
    private final Budget budget;
    private final Consumer<String> warnings;
    private final Set<String> blankNodes = new HashSet<>();

    GraphFiles(
            Graph.Builder graph,
            UserFiles files,
            Consumer<String> labelCheck,
            Budget budget,
            Consumer<String> warnings) {
        this.graph = graph;
        this.files = files;
        this.labelCheck = labelCheck;
        this.budget = budget;
        this.warnings = warnings;
    }

    /** Reads {@code FILE} or {@code NAME=FILE}. A file that exists is a file, even with = in its name. */
    void read(String argument, String format, Declarations declarations) {
        int delimiter = argument.startsWith("<")
                ? argument.indexOf(">=")
                : argument.startsWith("\"") ? argument.indexOf("\"=", 1) : -1;
        int equals = argument.indexOf('=', delimiter + 1);
        if (equals <= 0 || Files.exists(Platform.path(argument))) {
            read(argument, null, format);
            return;
        }
        String name = argument.substring(0, equals);
        String label = delimiter < 0
                ? Tokens.expand(name, declarations.prefixes())
                : new Tokens(name, 1).name(Map.of(), "a name");
        try {
            labelCheck.accept(label);
        } catch (InputException e) {
            throw e.in(argument);
        }
        read(argument.substring(equals + 1), label, format);
    }

    private void read(String file, @Nullable String label, String chosen) {
        files.read(file, "the graph", (in, source) -> {
            BufferedReader text = new BufferedReader(TextFiles.open(in, source, warnings), SNIFFED);
            String format = chosen.equals("auto") ? detect(file, text) : chosen;
            if (format.equals("table")) {
                TableReader table = TableReader.into(graph, budget)
                        .withLabelCheck(labelCheck)
                        .withWarnings(warnings);
                (label == null ? table : table.withLabel(label)).read(text, source);
            } else if (label != null) {
                throw new InputException("NAME=FILE takes a table of two columns, and this is RDF").in(source);
            } else {
                String base = file.equals("-")
                        ? null
                        : Platform.path(file)
                                .toAbsolutePath()
                                .normalize()
                                .toUri()
                                .toString();
                new RdfReader(graph, blankNodes, labelCheck, budget, source).read(text, format.equals("turtle"), base);
            }
            return graph;
        });
    }

    private static String detect(String file, BufferedReader text) throws IOException {
        String name = file.toLowerCase(Locale.ROOT);
        name = name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "tsv", "csv" -> "table";
            case "nt" -> "ntriples";
            case "ttl" -> "turtle";
            // N-Triples is Turtle too.
            default -> startsAsTurtle(text) ? "turtle" : "table";
        };
    }

    private static boolean startsAsTurtle(BufferedReader text) throws IOException {
        char[] start = new char[SNIFFED];
        text.mark(SNIFFED + 1);
        int length = Math.max(0, text.read(start));
        text.reset();
        String line = new String(start, 0, length)
                .lines()
                .map(String::strip)
                .filter(next -> !next.isEmpty() && !next.startsWith("#"))
                .findFirst()
                .orElse("");
        if (Pattern.compile("(?i)(@?prefix\\s+\\S*:|@?base)\\s*<").matcher(line).lookingAt()) {
            return true;
        }
        // A table of RDF terms starts with a term too, but a separator follows it, and no full stop ends the row.
        String bare =
                line.replaceAll("<[^<>\\s]*>|\"(?:[^\"\\\\]++|\\\\.)*+\"", "<>").replaceFirst("\\s*#.*", "");
        return bare.matches("(<>|_:|\\[|\\().*")
                && !bare.matches("[^\\s,;]*+\\s*[,;].*")
                && (bare.indexOf('\t') < 0 || bare.matches(".*(\\s|<>)[.;,]"));
    }
}
