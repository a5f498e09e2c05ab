package org.pathlens.formats.rdf;

/** The syntaxes of RDF that include N-Triples. */
public enum TextSyntax {
    N_TRIPLES,
    N_QUADS,
    TURTLE,
    TRIG;

    /** Whether each line stands for itself. */
    boolean isLineByLine() {
        return this == N_TRIPLES || this == N_QUADS;
    }
}
