package org.pathlens.formats.rdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;
import org.pathlens.graph.store.LineLoader;

/**
 * Reads Turtle and TriG with RDF4J, one statement at a time. A statement counts only once it is complete, so that a
 * damaged one leaves nothing behind, and reading can go on after it. The names of graphs are ignored.
 */
final class TurtleReader {
    private TurtleReader() {}

    static void read(RdfFile file, LineLoader lines, boolean graphs) throws IOException {
        LineCursor cursor = new LineCursor(lines);
        // Many files are N-Triples throughout, and never need RDF4J.
        if (cursor.toStatement()) {
            new Statements(file, cursor, graphs).readAll();
        }
    }

    private record Triple(String subject, String predicate, String object, int line) {}

    private interface Step {
        void run() throws IOException;
    }

    private static final class Statements extends MendedTurtleParser {
        private final boolean graphs;
        private final List<Triple> triples = new ArrayList<>();
        private boolean inGraph;

        Statements(RdfFile file, LineCursor cursor, boolean graphs) {
            super(file, cursor);
            this.graphs = graphs;
        }

        void readAll() throws IOException {
            terms.configure(this);
            clear();
            try {
                do {
                    inGraph = false;
                    if (!attempt(this::parseStatement, graphs ? "{" : "")) {
                        takeFullStop();
                    }
                } while (cursor.toStatement());
            } catch (StackOverflowError e) {
                throw file.faults.fatal(cursor::error, "brackets are nested too deeply");
            }
        }

        /** Reads one statement, and tells whether that worked. Otherwise it has been skipped, up to its end or a brace. */
        private boolean attempt(Step statement, String braces) throws IOException {
            int firstLine = cursor.lineNumber();
            // RDF4J would join a bracket that starts this statement to the last one's subject.
            subject = null;
            predicate = null;
            try {
                statement.run();
                triples.forEach(next -> file.add(next.subject(), next.predicate(), next.object(), next.line()));
                return true;
            } catch (RDFParseException | InputException | IllegalArgumentException | IndexOutOfBoundsException e) {
                file.faults.unreadable(e, firstLine, cursor::error);
                cursor.skipDamaged(firstLine, braces);
                return false;
            } finally {
                triples.clear();
            }
        }

        private void takeFullStop() throws IOException {
            if (peekCodePoint() == '.') {
                readCodePoint();
            }
        }

        /** RDF4J takes a prefix such as {@code base:} for a keyword, and anything at all for the final full stop. */
        @Override
        protected void parseStatement() throws IOException {
            if (peekCodePoint() == '@') {
                parseDirective(cursor.takeUpTo(keywordEnd()));
                skipWSC();
                readCodePoint();
            } else if (takeWord("PREFIX", true)) {
                parsePrefixID();
                return;
            } else if (takeWord("BASE", true)) {
                parseBase();
                return;
            } else if (takeWord("VERSION", true)) {
                // RDF 1.2 announces itself so.
                skipWSC();
                parseQuotedString();
                return;
            } else {
                boolean named = graphs && takeWord("GRAPH", true);
                skipWSC();
                parseGraph();
                if (named && !inGraph) {
                    throw new InputException("expected '{' after the name of the graph");
                }
            }
            verifyCharacterOrFail(cursor.last(), inGraph ? "}" : ".");
        }

        private int keywordEnd() {
            int end = cursor.position() + 1;
            while (end < cursor.line().length()
                    && Character.isLetter(cursor.line().charAt(end))) {
                end++;
            }
            return end;
        }

        /** RDF4J calls this for a keyword that only starts as one of the two does. */
        @Override
        protected void unread(String rest) {
            throw new InputException("expected @prefix or @base");
        }

        /** RDF4J calls this as soon as it has seen whether a graph starts. */
        @Override
        protected void setContext(@Nullable Resource name) {
            inGraph = cursor.line().startsWith("{", cursor.position() - 1);
            if (inGraph && !graphs) {
                throw new InputException("a graph in braces makes TriG, which --graph-format trig reads");
            }
        }

        /** In a graph, this reads one statement without its full stop. */
        @Override
        protected void parseTriples() throws IOException {
            if (!inGraph) {
                super.parseTriples();
                return;
            }
            Step statement = () -> {
                super.parseTriples();
                verifyCharacterOrFail(skipWSC(), ".}");
            };
            boolean read = attempt(statement, "}");
            while (!read && skipWSC() >= 0 && ".}".indexOf(peekCodePoint()) < 0) {
                read = attempt(statement, "}");
            }
        }

        /** RDF4J's own method fails in TriG. What an annotation says is about a quoted triple. */
        @Override
        protected void parseAnnotation() throws IOException {
            verifyCharacterOrFail(readCodePoint(), "{");
            verifyCharacterOrFail(readCodePoint(), "|");
            skipWSC();
            Resource outerSubject = subject;
            IRI outerPredicate = predicate;
            subject = valueFactory.createTriple(subject, predicate, object);
            parsePredicateObjectList();
            verifyCharacterOrFail(readCodePoint(), "|");
            verifyCharacterOrFail(readCodePoint(), "}");
            subject = outerSubject;
            predicate = outerPredicate;
        }

        @Override
        protected void reportStatement(Resource from, IRI label, Value to) {
            if (from.isTriple() || to.isTriple()) {
                file.faults.quotedTriple(cursor.lineNumber(), cursor::error);
            } else {
                triples.add(new Triple(terms.name(from), label.stringValue(), terms.name(to), cursor.lineNumber()));
            }
        }
    }
}
