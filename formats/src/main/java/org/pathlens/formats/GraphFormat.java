package org.pathlens.formats;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathlens.formats.rdf.TextSyntax;

/** A format that {@link GraphReader} reads. It is no enum, so that later releases can add more. */
public final class GraphFormat {
    /** Rows of cells, as {@link org.pathlens.graph.TableReader} reads them. */
    public static final GraphFormat TABLE = new GraphFormat("table", "a table", null);
    /** N-Triples. */
    public static final GraphFormat N_TRIPLES = new GraphFormat("ntriples", "N-Triples", TextSyntax.N_TRIPLES);
    /** N-Quads, with all its graphs joined into one. */
    public static final GraphFormat N_QUADS = new GraphFormat("nquads", "N-Quads", TextSyntax.N_QUADS);
    /** Turtle. */
    public static final GraphFormat TURTLE = new GraphFormat("turtle", "Turtle", TextSyntax.TURTLE);
    /** TriG, with all its graphs joined into one. */
    public static final GraphFormat TRIG = new GraphFormat("trig", "TriG", TextSyntax.TRIG);
    /** RDF/XML, without external entities. */
    public static final GraphFormat RDF_XML = new GraphFormat("rdfxml", "RDF/XML", null);

    private final String name;
    private final String title;
    private final @Nullable TextSyntax text;

    private GraphFormat(String name, String title, @Nullable TextSyntax text) {
        this.name = name;
        this.title = title;
        this.text = text;
    }

    /** Returns all formats. */
    public static List<GraphFormat> all() {
        return List.of(TABLE, N_TRIPLES, N_QUADS, TURTLE, TRIG, RDF_XML);
    }

    /** Returns the format that has a name on the command line. */
    public static Optional<GraphFormat> named(String name) {
        for (GraphFormat format : all()) {
            if (format.name.equals(name)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    /** What messages call it. */
    String title() {
        return title;
    }

    Optional<TextSyntax> text() {
        return Optional.ofNullable(text);
    }

    /** Returns its name on the command line, such as {@code ntriples}. */
    @Override
    public String toString() {
        return name;
    }
}
