package org.pathlens.graph;

/**
 * An edge of a database, or a tuple of a view.
 *
 * @param source the node it leaves
 * @param label its label, or the view's name
 * @param target the node it enters
 */
public record Edge(String source, String label, String target) {
    /** Returns the edge as {@code source -label-> target}. */
    @Override
    public String toString() {
        return source + " -" + label + "-> " + target;
    }
}
