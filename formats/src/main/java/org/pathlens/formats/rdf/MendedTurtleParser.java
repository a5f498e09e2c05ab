package org.pathlens.formats.rdf;

import java.io.IOException;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.trig.TriGParser;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Backslashes;
import org.pathlens.automata.names.Literals;
import org.pathlens.automata.names.NameGrammar;
import org.pathlens.automata.names.RdfTerms;

/**
 * RDF4J's parser for TriG, which includes Turtle, with its terms mended. Each override says how. They use the terminals
 * that queries have, so that data and queries agree on a name.
 */
abstract class MendedTurtleParser extends TriGParser {
    final RdfFile file;
    final LineCursor cursor;
    final Rdf4jTerms terms;
    private String base = "";

    MendedTurtleParser(RdfFile file, LineCursor cursor) {
        this.file = file;
        this.cursor = cursor;
        this.terms = new Rdf4jTerms(file);
    }

    @Override
    protected int readCodePoint() throws IOException {
        return cursor.read();
    }

    @Override
    protected void unread(int c) {
        cursor.unread(c);
    }

    @Override
    protected int skipWSC() throws IOException {
        file.step();
        int next = super.skipWSC();
        cursor.markToken();
        return next;
    }

    /** Takes a keyword, unless it is the start of a longer name. */
    boolean takeWord(String word, boolean anyCase) {
        String line = cursor.line();
        int start = cursor.position();
        int end = start + word.length();
        boolean found = line.regionMatches(anyCase, start, word, 0, word.length())
                && NameGrammar.prefixedEnd(line, start, "") == start
                && NameGrammar.wordEnd(line, start, Math.min(line.length(), end + 1), "") == end;
        return found && !cursor.takeUpTo(end).isEmpty();
    }

    @Override
    protected void setBaseURI(String iri) {
        base = iri;
        file.graph.declareBase(iri);
    }

    @Override
    protected void setNamespace(String prefix, String iri) {
        super.setNamespace(prefix, iri);
        file.graph.declarePrefix(prefix, iri);
    }

    /** RDF4J takes any IRI with a colon for absolute, percent-encodes the others, and cannot do without a base. */
    @Override
    protected IRI parseURI() throws IOException {
        verifyCharacterOrFail(readCodePoint(), "<");
        int end = cursor.line().indexOf('>', cursor.position());
        if (end < 0) {
            throw new InputException("this IRI is not closed: > is missing");
        }
        String reference = Backslashes.iri(cursor.takeUpTo(end));
        readCodePoint();
        return valueFactory.createIRI(file.iri(base, reference, cursor.lineNumber(), cursor::error));
    }

    @Override
    protected IRI createURI(String iri) {
        return valueFactory.createIRI(file.iri("", iri, cursor.lineNumber(), cursor::error));
    }

    /** RDF4J needs a space after {@code a}. */
    @Override
    protected IRI parsePredicate() throws IOException {
        return takeWord("a", false) ? valueFactory.createIRI(RdfTerms.TYPE) : super.parsePredicate();
    }

    /** RDF4J takes the full stop of {@code _:b.:c} into the label. */
    @Override
    protected Resource parseNodeID() {
        int end = NameGrammar.blankNodeEnd(cursor.line(), cursor.position());
        if (end == cursor.position()) {
            throw new InputException("a blank node is _: and a label");
        }
        return createNode(cursor.takeUpTo(end).substring(2));
    }

    /** RDF4J takes the full stop of {@code 30.#} into the number, and a lone sign or full stop for one. */
    @Override
    protected Literal parseNumber() {
        String number = cursor.takeUpTo(Literals.numberEnd(cursor.line(), cursor.position()));
        if (number.isEmpty()) {
            throw new InputException("expected a value");
        }
        return valueFactory.createLiteral(number, valueFactory.createIRI(Literals.typeOfUnquoted(number)));
    }

    /** RDF4J takes a brace or a comment into the tag before it, and allows no space before a tag or a type. */
    @Override
    protected Literal parseQuotedLiteral() throws IOException {
        String value = Literals.whole(parseQuotedString());
        if (skipWSC() == '^') {
            readCodePoint();
            verifyCharacterOrFail(readCodePoint(), "^");
            if ("\"'".indexOf(skipWSC()) < 0 && parseValue() instanceof IRI type) {
                return terms.literal(value, null, type);
            }
            throw new InputException("expected the IRI of a datatype");
        }
        String tag = cursor.takeUpTo(Literals.tagEnd(cursor.line(), cursor.position()));
        return terms.literal(value, tag.isEmpty() ? null : tag.substring(1), null);
    }

    /** A string that is not closed has swallowed the rest of the file, which is too much to pass over. */
    @Override
    protected String parseLongString(int quote) throws IOException {
        int line = cursor.lineNumber();
        try {
            return super.parseLongString(quote);
        } catch (RDFParseException endOfFile) {
            throw file.faults.fatal(Faults.Place.ofLine(line), "a long string is not closed");
        }
    }
}
