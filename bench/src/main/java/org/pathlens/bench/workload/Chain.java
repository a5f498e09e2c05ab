package org.pathlens.bench.workload;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A path query that is a sequence of repeated label sets, the form that Cypher can express too.
 *
 * @param links the parts of the sequence
 */
public record Chain(List<Link> links) {
    /** The bound of a repetition that has none. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** Between min and max edges with any of the labels, all in one direction. */
    public record Link(List<String> labels, boolean inverse, int min, int max) {
        public static Link of(String... labels) {
            return new Link(List.of(labels), false, 1, 1);
        }

        public Link backwards() {
            return new Link(labels, true, min, max);
        }

        public Link times(int least, int most) {
            return new Link(labels, inverse, least, most);
        }

        public Link star() {
            return times(0, UNBOUNDED);
        }

        public Link plus() {
            return times(1, UNBOUNDED);
        }

        /** Returns the link as a property path, with labels written by the given function. */
        public String text(UnaryOperator<String> spelling) {
            String choice = labels.stream().map(spelling).collect(Collectors.joining("|"));
            return (inverse ? "^" : "") + (labels.size() > 1 ? "(" + choice + ")" : choice) + repetition();
        }

        private String repetition() {
            if (max == UNBOUNDED) {
                return min == 0 ? "*" : min == 1 ? "+" : "{" + min + ",}";
            }
            return max > 1 ? "{" + min + "," + max + "}" : min == 0 ? "?" : "";
        }
    }

    public static Chain of(Link... links) {
        return new Chain(List.of(links));
    }

    /** Returns the query as a property path, with labels written by the given function. */
    public String text(UnaryOperator<String> spelling) {
        return links.stream().map(link -> link.text(spelling)).collect(Collectors.joining("/"));
    }

    @Override
    public String toString() {
        return text(UnaryOperator.identity());
    }
}
