package org.pathlens.formats.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.graph.Graph;

/**
 * Reads one N-Triples or Turtle file with RDF4J. Nodes become N-Triples terms, and a predicate's IRI is its label. A
 * blank node keeps its label, and one without is {@code _:anon1} and so on; where another has that name already, as in
 * an earlier file, it gets a suffix such as {@code _2}.
 */
@SuppressWarnings("exports") // Only Pathlens sees this package.
public final class RdfReader extends AbstractRDFHandler {
    private static final String XSD = "http://www.w3.org/2001/XMLSchema#";
    /** Starts the ids of anonymous nodes. No label in a file can hold it. */
    private static final String ANONYMOUS = " ";

    private final Graph.Builder graph;
    private final Set<String> takenNames;
    private final Consumer<String> labelCheck;
    private final Budget budget;
    private final String source;
    private final Map<String, String> blankNames = new HashMap<>();
    private int anonymous;
    private int statements;
    private int line = 1;

    /** The set holds the names of the blank nodes of earlier files, and gains this one's. */
    public RdfReader(
            Graph.Builder graph, Set<String> takenNames, Consumer<String> labelCheck, Budget budget, String source) {
        this.graph = graph;
        this.takenNames = takenNames;
        this.labelCheck = labelCheck;
        this.budget = budget;
        this.source = source;
    }

    /** The base is what Turtle's relative IRIs are resolved against, unless the text declares one. */
    public void read(Reader text, boolean turtle, @Nullable String base) throws IOException {
        RDFParser parser = turtle ? new StrictTurtleParser() : new NTriplesParser();
        parser.setValueFactory(new SimpleValueFactory() {
            @Override
            public BNode createBNode() {
                return createBNode(ANONYMOUS + "anon" + ++anonymous);
            }
        });
        parser.set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
        parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
        parser.set(BasicParserSettings.NAMESPACES, Set.of());
        // RDF4J reports bad escapes only under this setting. With no handlers, it leaves the values of literals alone.
        parser.set(BasicParserSettings.VERIFY_DATATYPE_VALUES, true);
        parser.set(BasicParserSettings.DATATYPE_HANDLERS, List.of());
        parser.setParseLocationListener((next, column) -> line = (int) next);
        parser.setRDFHandler(this);
        try {
            parser.parse(text, turtle ? base : null);
        } catch (RDFParseException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst(" ?\\[line -?\\d+[^\\]]*\\]$", "");
            throw error("not valid " + (turtle ? "Turtle" : "N-Triples") + ": " + reason);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // RDF4J lets these out for some malformed escapes, and for lines that end too early.
            throw error("not valid " + (turtle ? "Turtle" : "N-Triples") + ": a term is malformed or cut short");
        } catch (StackOverflowError e) {
            throw error("brackets are nested too deeply");
        }
    }

    @Override
    public void handleStatement(Statement statement) {
        if (statements++ % 1024 == 0) {
            budget.check("reading " + source);
        }
        String label = statement.getPredicate().stringValue();
        try {
            labelCheck.accept(label);
        } catch (InputException e) {
            throw error(e.reason());
        }
        graph.addEdge(term(statement.getSubject()), label, term(statement.getObject()));
    }

    private String term(Value value) {
        if (value instanceof Literal literal) {
            String quoted = Tokens.quote(literal.getLabel());
            String type = literal.getDatatype().stringValue();
            if (literal.getLanguage().isPresent()) {
                return quoted + "@" + literal.getLanguage().get();
            }
            return type.equals(XSD + "string") ? quoted : quoted + "^^<" + type + ">";
        } else if (value instanceof BNode node) {
            return blankNames.computeIfAbsent(node.getID(), this::freshName);
        } else if (value.isIRI()) {
            return "<" + value.stringValue() + ">";
        }
        throw error("a quoted triple cannot be a node");
    }

    private String freshName(String id) {
        String wanted = "_:" + id.replace(ANONYMOUS, "");
        String name = wanted;
        for (int suffix = 2; !takenNames.add(name); suffix++) {
            name = wanted + "_" + suffix;
        }
        return name;
    }

    private InputException error(String reason) {
        return new InputException(source, line, 0, reason, "");
    }

    /** RDF4J takes a lone sign, or a full stop where a value is missing, for a number. */
    private static final class StrictTurtleParser extends TurtleParser {
        @Override
        protected Literal parseNumber() throws IOException {
            Literal number = super.parseNumber();
            if (number.getLabel().chars().noneMatch(Character::isDigit)) {
                reportFatalError("expected a value");
            }
            return number;
        }
    }
}
