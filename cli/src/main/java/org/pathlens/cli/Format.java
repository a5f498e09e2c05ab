package org.pathlens.cli;

import java.util.Locale;

/** A way to print a result. */
enum Format {
    TEXT,
    TSV,
    CSV,
    JSON,
    DOT,
    SPARQL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
