package org.pathlens.formats.rdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pathlens.automata.InputException;

/** The faults of one file: the first is an error, or else, if reading is lenient, all are counted for one warning. */
final class Faults {
    private static final int LINES_LISTED = 3;

    private final String source;
    private final String syntax;
    private final boolean lenient;
    private final Tally iris = new Tally();
    private final Tally statements = new Tally();

    private static final class Tally {
        final List<Integer> lines = new ArrayList<>();
        String firstReason = "";
        boolean moreLines;
        long count;

        void add(int line, String reason) {
            firstReason = count++ == 0 ? reason : firstReason;
            if (!lines.contains(line)) {
                moreLines = lines.size() == LINES_LISTED;
                if (!moreLines) {
                    lines.add(line);
                }
            }
        }

        String describe(String one, String many) {
            return count + " " + (count == 1 ? one : many) + " (line" + (lines.size() == 1 ? " " : "s ")
                    + lines.stream().map(String::valueOf).collect(Collectors.joining(", ")) + (moreLines ? ", ..." : "")
                    + (count == 1 ? ": " : "; the first: ") + firstReason + ")";
        }
    }

    /** Makes the error for a reason, at the place where the reader is. */
    interface Place {
        InputException error(String reason);

        static Place ofLine(int line) {
            return reason -> new InputException("", line, 0, reason, "");
        }
    }

    Faults(String source, String syntax, boolean lenient) {
        this.source = source;
        this.syntax = syntax;
        this.lenient = lenient;
    }

    void malformedIri(String reason, int line, Place place) {
        if (!lenient) {
            throw fatal(place, reason + "; --lenient reads it as it is written");
        }
        iris.add(line, reason);
    }

    void quotedTriple(int line, Place place) {
        if (!lenient) {
            throw place.error("a quoted triple cannot be a node; --lenient skips the statements that hold one")
                    .in(source);
        }
        statements.add(line, "it holds a quoted triple");
    }

    /**
     * Takes the fault in a statement that starts on the given line. One that names its source already comes from the
     * file's bytes or from the caller's check, and is never passed over.
     */
    void unreadable(Exception fault, int line, Place place) {
        if (fault instanceof InputException placed && !placed.source().isEmpty()) {
            throw placed;
        } else if (!lenient) {
            throw fatal(place, Rdf4jTerms.reason(fault) + "; --lenient skips statements that cannot be read");
        }
        statements.add(line, statements.count == 0 ? Rdf4jTerms.reason(fault) : "");
    }

    /** The error that ends reading. */
    InputException fatal(Place place, String reason) {
        return place.error("not valid " + syntax + ": " + reason).in(source);
    }

    Optional<String> summary() {
        List<String> parts = new ArrayList<>();
        if (iris.count > 0) {
            parts.add(iris.describe("malformed IRI was read as written", "malformed IRIs were read as written"));
        }
        if (statements.count > 0) {
            parts.add(statements.describe("statement was skipped", "statements were skipped"));
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(source + ": " + String.join(", and ", parts));
    }
}
