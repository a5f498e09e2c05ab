import org.jspecify.annotations.NullMarked;

/** Graph files in, and drawings and queries for other systems out. */
@NullMarked
@SuppressWarnings("module") // The module that the internals are exported to is built after this one.
module org.pathlens.formats {
    requires transitive org.pathlens.rewriting;
    requires com.github.luben.zstd_jni;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.tukaani.xz;
    requires rdf4j.model;
    requires rdf4j.model.api;
    requires rdf4j.common.exception;
    requires rdf4j.rio.api;
    requires rdf4j.rio.ntriples;
    requires rdf4j.rio.rdfxml;
    requires rdf4j.rio.trig;
    requires rdf4j.rio.turtle;
    // RDF4J's jars are automatic modules, and so cannot say that they need these two.
    requires org.apache.commons.io;
    requires org.slf4j;

    exports org.pathlens.formats;
    exports org.pathlens.formats.internal to
            org.pathlens.cli;
}
