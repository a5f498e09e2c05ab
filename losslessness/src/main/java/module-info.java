import org.jspecify.annotations.NullMarked;

/** What views lose of a query, and what its rewriting loses of the views. */
@NullMarked
module org.pathlens.losslessness {
    requires transitive org.pathlens.certain;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;

    exports org.pathlens.losslessness;
}
