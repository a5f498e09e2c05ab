import org.jspecify.annotations.NullMarked;

/** Relational structures and the search for homomorphisms between them. */
@NullMarked
@SuppressWarnings("module") // The modules that the internals are exported to are built after this one.
module org.pathlens.csp {
    requires transitive org.pathlens.automata;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;
    requires org.ow2.sat4j.core;

    exports org.pathlens.csp;
    exports org.pathlens.csp.internal to
            org.pathlens.certain,
            org.pathlens.losslessness,
            org.pathlens.conjunctive;
}
