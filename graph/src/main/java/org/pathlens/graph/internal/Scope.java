package org.pathlens.graph.internal;

import java.util.Optional;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.Tokens;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;

/** {@link Endpoints} as node numbers. */
public record Scope(int source, int target) {
    public static final int ANY = -1;
    public static final Scope ALL = new Scope(ANY, ANY);

    /** Looks the endpoints up, which must be nodes of the graph. */
    public static Scope of(Endpoints endpoints, Graph graph) {
        return new Scope(number(endpoints.source(), graph), number(endpoints.target(), graph));
    }

    private static int number(Optional<String> name, Graph graph) {
        if (name.isEmpty()) {
            return ANY;
        }
        int node = graph.node(name.get());
        if (node < 0) {
            throw new InputException("the extension has no object " + Tokens.quote(name.get()));
        }
        return node;
    }

    public int firstSource() {
        return source == ANY ? 0 : source;
    }

    /** One past the last source. */
    public int endOfSources(int nodeCount) {
        return source == ANY ? nodeCount : source + 1;
    }

    public boolean allowsTarget(int node) {
        return target == ANY || target == node;
    }
}
