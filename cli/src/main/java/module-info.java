import org.jspecify.annotations.NullMarked;

/** The command line. It exports nothing: programs use the libraries, or the {@code batch} command. */
@NullMarked
module org.pathlens.cli {
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires org.pathlens.losslessness;
    requires rdf4j.model;
    requires rdf4j.model.api;
    requires rdf4j.common.exception;
    requires rdf4j.rio.api;
    requires rdf4j.rio.ntriples;
    requires rdf4j.rio.turtle;
    // It has no classes, only the script that lays out the drawings of a report.
    requires viz.js;
    // RDF4J's jars are automatic modules, and so cannot say that they need these two.
    requires org.apache.commons.io;
    requires org.slf4j;
}
