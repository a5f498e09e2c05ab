package org.pathlens.cli.input;

import java.nio.file.Files;
import java.util.function.UnaryOperator;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.internal.NameReader;
import org.pathlens.automata.internal.RdfTerms;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.cli.system.Platform;
import org.pathlens.cli.system.UserFiles;
import org.pathlens.formats.GraphReader;

/** Reads the values of {@code -g} into one graph. */
final class GraphFiles {
    private final GraphReader reader;
    private final UserFiles files;
    private final UnaryOperator<String> labels;

    /** The operator gives the label to store for a name, or throws. */
    GraphFiles(GraphReader reader, UserFiles files, UnaryOperator<String> labels) {
        this.reader = reader;
        this.files = files;
        this.labels = labels;
    }

    /** Reads {@code FILE} or {@code NAME=FILE}. A file that exists is a file, even with = in its name. */
    void read(String argument, Declarations declarations) {
        int delimiter = argument.startsWith("<")
                ? argument.indexOf(">=")
                : argument.startsWith("\"") ? argument.indexOf("\"=", 1) : -1;
        int equals = argument.indexOf('=', delimiter + 1);
        if (equals <= 0 || Files.exists(Platform.path(argument))) {
            files.read(argument, "the graph", reader::read);
            return;
        }
        String name = argument.substring(0, equals);
        String label;
        try {
            label = labels.apply(
                    delimiter < 0
                            ? RdfTerms.bare(NameReader.expand(name, declarations))
                            : NameReader.declared(new Tokens(name, 1), declarations, "a name"));
        } catch (InputException e) {
            throw e.in(argument);
        }
        files.read(argument.substring(equals + 1), "the graph", reader.withLabel(label)::read);
    }
}
