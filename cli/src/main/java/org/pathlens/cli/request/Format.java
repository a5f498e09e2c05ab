package org.pathlens.cli.request;

import java.util.Locale;

/** A way to print a result. */
public enum Format {
    TEXT,
    TSV,
    CSV,
    JSON,
    DOT,
    SPARQL,
    SQL,
    VIEWS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
