package org.pathlens.graph;

/**
 * Two nodes, as in an answer to a query.
 *
 * @param source where the walk starts
 * @param target where it ends
 */
public record Pair(String source, String target) {
    /** Returns the pair as {@code (source, target)}. */
    @Override
    public String toString() {
        return "(" + source + ", " + target + ")";
    }
}
