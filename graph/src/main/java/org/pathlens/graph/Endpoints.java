package org.pathlens.graph;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which answers are wanted: all, those from one node, those to one node, or one pair. Immutable. */
public final class Endpoints {
    private static final Endpoints ANY = new Endpoints(null, null);

    private final @Nullable String source;
    private final @Nullable String target;

    private Endpoints(@Nullable String source, @Nullable String target) {
        this.source = source;
        this.target = target;
    }

    /** Returns the endpoints that allow every pair. */
    public static Endpoints any() {
        return ANY;
    }

    /** Returns the endpoints that allow one pair. */
    public static Endpoints of(Pair pair) {
        return new Endpoints(pair.source(), pair.target());
    }

    /** Returns these endpoints with the source fixed. */
    public Endpoints from(String node) {
        return new Endpoints(node, target);
    }

    /** Returns these endpoints with the target fixed. */
    public Endpoints to(String node) {
        return new Endpoints(source, node);
    }

    /** Returns the source, if it is fixed. */
    public Optional<String> source() {
        return Optional.ofNullable(source);
    }

    /** Returns the target, if it is fixed. */
    public Optional<String> target() {
        return Optional.ofNullable(target);
    }
}
