package org.pathlens.formats.rdf;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Backslashes;
import org.pathlens.automata.names.Iris;
import org.pathlens.automata.names.Literals;
import org.pathlens.automata.names.NameGrammar;
import org.pathlens.automata.names.Tokens;

/**
 * RDF4J's parser for N-Triples, given one line at a time. It also takes a quad, whose graph is ignored. Each override says
 * what it mends.
 */
final class MendedNTriplesParser extends NTriplesParser {
    private static final String QUOTED_TRIPLE = "a quoted triple";

    private final RdfFile file;
    private final Rdf4jTerms terms;
    private final boolean quads;
    private String line = "";
    private int number;
    private int tokenStart;

    MendedNTriplesParser(RdfFile file, boolean quads) {
        this.file = file;
        this.quads = quads;
        terms = new Rdf4jTerms(file);
        terms.configure(this);
    }

    void read(String text, int lineNumber) {
        // Joining files leaves a byte-order mark at the start of a line.
        line = (text.startsWith("\uFEFF") ? text.substring(1) : text).stripTrailing();
        number = lineNumber;
        lineChars = line.toCharArray();
        currentIndex = 0;
        try {
            parseStatement();
        } catch (RDFParseException | InputException | IllegalArgumentException | IndexOutOfBoundsException e) {
            if (QUOTED_TRIPLE.equals(e.getMessage())) {
                file.faults.quotedTriple(number, this::error);
            } else {
                file.faults.unreadable(e, number, this::error);
            }
        }
    }

    private InputException error(String reason) {
        return new Tokens(line, number).error(tokenStart, reason);
    }

    @Override
    protected void skipWhitespace(boolean needsMore) {
        super.skipWhitespace(false);
        tokenStart = currentIndex;
        if (needsMore && currentIndex == lineChars.length) {
            throwEOFException();
        }
    }

    @Override
    protected void throwEOFException() {
        throw new InputException("the line ends before its statement does");
    }

    /** RDF4J skips a line of one character, as is left of a file that was cut short. */
    @Override
    protected boolean shouldParseLine() {
        if (line.startsWith("@", currentIndex) || line.regionMatches(true, currentIndex, "PREFIX ", 0, 7)) {
            throw new InputException("this is a line of Turtle, which --graph-format turtle reads");
        }
        return currentIndex < lineChars.length && lineChars[currentIndex] != '#';
    }

    /** RDF4J takes a graph's name into the tag before it, if there is no space between them. */
    @Override
    protected void parseObject() {
        super.parseObject();
        if (object instanceof Literal literal && literal.getLanguage().isPresent()) {
            int start = currentIndex - literal.getLanguage().get().length();
            int end = Literals.tagEnd(line, start - 1);
            if (line.startsWith("<", end) || line.startsWith("_:", end)) {
                object = valueFactory.createLiteral(literal.getLabel(), line.substring(start, end));
                currentIndex = end;
            }
        }
    }

    /** RDF4J takes a comment for a full stop. */
    @Override
    protected void assertLineTerminates() {
        if (lineChars[currentIndex] == '<' || lineChars[currentIndex] == '_') {
            if (!quads) {
                throw new InputException("a fourth term makes N-Quads, which --graph-format nquads reads");
            }
            Resource unusedGraph = lineChars[currentIndex] == '<' ? parseIRI() : parseNode();
            skipWhitespace(true);
        }
        if (lineChars[currentIndex] != '.') {
            throw new InputException("expected '.' to end the statement");
        }
        super.assertLineTerminates();
    }

    /** RDF4J cannot leave a malformed or relative IRI as it is written. */
    @Override
    protected IRI parseIRI() {
        int end = line.indexOf('>', currentIndex);
        if (line.startsWith("<<", currentIndex)) {
            throw new InputException(QUOTED_TRIPLE);
        } else if (end < 0) {
            throwEOFException();
        }
        String iri = file.iri("", Backslashes.iri(line.substring(currentIndex + 1, end)), number, this::error);
        if (!Iris.isAbsolute(iri) && Iris.fault(iri).isEmpty()) {
            file.faults.malformedIri("an IRI is relative, which only Turtle allows", number, this::error);
        }
        currentIndex = end + 1;
        return valueFactory.createIRI(iri);
    }

    /** RDF4J refuses a label that starts outside ASCII. */
    @Override
    protected Resource parseNode() {
        int start = currentIndex;
        currentIndex = NameGrammar.blankNodeEnd(line, start);
        if (currentIndex == start) {
            throw new InputException("a blank node is _: and a label");
        }
        return createNode(line.substring(start + 2, currentIndex));
    }

    @Override
    protected Literal createLiteral(String value, @Nullable String tag, @Nullable IRI type, long line, long column) {
        return terms.literal(value, tag, type);
    }

    @Override
    protected void handleStatement(boolean ignoredAnError) {
        file.add(terms.name(subject), predicate.stringValue(), terms.name(object), number);
    }
}
