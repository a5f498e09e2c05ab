package org.pathlens.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.RdfTerms;

/** Reads texts as files, and keeps the warnings. */
final class Reading {
    final List<String> warnings = new ArrayList<>();
    GraphReader reader = GraphReader.create().withWarnings(warnings::add);

    static Reading strict() {
        return new Reading();
    }

    static Reading lenient() {
        Reading reading = new Reading();
        reading.reader = reading.reader.withLenience();
        return reading;
    }

    Reading read(String name, String text) {
        return read(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Reading read(String name, byte[] bytes) {
        try {
            reader.read(new ByteArrayInputStream(bytes), name);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The edges in order, with rdf: and xsd: for their namespaces. */
    String edges() {
        return reader.build().edges().stream()
                .map(edge -> edge.source() + " " + edge.label() + " " + edge.target())
                .sorted()
                .collect(Collectors.joining(", "))
                .replace(RdfTerms.RDF, "rdf:")
                .replace(RdfTerms.XSD, "xsd:");
    }

    static void assertRefused(Runnable reading, String... parts) {
        String message = assertThrows(InputException.class, reading::run).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }
}
