package org.pathlens.formats.rdf;

import java.io.IOException;
import org.pathlens.graph.store.LineLoader;

/** Reads N-Triples and N-Quads: plain lines in bulk, and each other one with RDF4J, which is loaded only if there is one. */
final class NTriplesReader {
    private NTriplesReader() {}

    static void read(RdfFile file, LineLoader lines, boolean quads) throws IOException {
        MendedNTriplesParser parser = null;
        while (true) {
            lines.takePlain();
            String line = lines.next();
            if (line == null) {
                return;
            }
            parser = parser == null ? new MendedNTriplesParser(file, quads) : parser;
            parser.read(line, lines.line());
        }
    }
}
