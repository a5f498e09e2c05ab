import org.jspecify.annotations.NullMarked;

/** Generators and brute-force references. It requires no Pathlens module, so that it is an independent judge. */
@NullMarked
module org.pathlens.testkit {
    requires static transitive org.jspecify;
    requires transitive net.jqwik.api;

    exports org.pathlens.testkit;
}
