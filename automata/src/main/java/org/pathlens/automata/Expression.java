package org.pathlens.automata;

import java.util.ArrayList;
import java.util.List;

/** The syntax tree of a query. It can be as deep as its text is long, so nothing walks it by recursion. */
sealed interface Expression {
    int UNBOUNDED = -1;
    Expression EMPTY_WORD = new Sequence(List.of(), 0);
    Expression NOTHING = new Choice(List.of(), 0);

    /** The number of labels once repetitions are expanded. */
    long size();

    /** One edge, crossed forwards. */
    record Edge(LabelSet labels, long size) implements Expression {}

    record Sequence(List<Expression> parts, long size) implements Expression {}

    record Choice(List<Expression> parts, long size) implements Expression {}

    record Repeat(Expression body, int min, int max, long size) implements Expression {
        boolean isStarLike() {
            return min <= 1 && (max == UNBOUNDED || max == 1);
        }
    }

    record Inverse(Expression body, long size) implements Expression {}

    /** Any word of a rule. It counts as one label. */
    record Call(Rule rule, long size) implements Expression {}

    /** A query that was given as an automaton, with the labels of each class of its alphabet. */
    record Embedded(Nfa automaton, List<LabelSet> classes, long size) implements Expression {}

    static Expression sequence(List<Expression> parts) {
        return parts.size() == 1 ? parts.get(0) : new Sequence(parts, totalSize(parts));
    }

    static Expression choice(List<Expression> alternatives) {
        if (alternatives.size() == 1) {
            return alternatives.get(0);
        }
        List<Expression> parts = new ArrayList<>();
        List<LabelSet> edges = new ArrayList<>();
        for (Expression alternative : alternatives) {
            if (alternative instanceof Edge edge) {
                edges.add(edge.labels());
            } else {
                parts.add(alternative);
            }
        }
        long size = totalSize(alternatives);
        if (!edges.isEmpty()) {
            parts.add(new Edge(LabelSet.union(edges), size - totalSize(parts)));
        }
        return parts.size() == 1 ? parts.get(0) : new Choice(parts, size);
    }

    static Expression inverse(Expression body) {
        return body instanceof Inverse inner ? inner.body() : new Inverse(body, body.size());
    }

    static Expression repeat(Expression body, int min, int max) {
        if (max == 0) {
            return EMPTY_WORD;
        }
        if (body.size() == 0) {
            // Only the empty word or nothing: one round is as good as many.
            return min == 0 ? EMPTY_WORD : body;
        }
        long size = body.size() * Math.max(1, max == UNBOUNDED ? min : max);
        if (body instanceof Repeat inner && inner.isStarLike()) {
            // (p?){n} is p{0,n}, whose automaton is linear in n rather than quadratic.
            return new Repeat(inner.body(), inner.min() * min, inner.max() == UNBOUNDED ? UNBOUNDED : max, size);
        }
        return new Repeat(body, min, max, size);
    }

    private static long totalSize(List<Expression> parts) {
        long size = 0;
        for (Expression part : parts) {
            size += part.size();
        }
        return size;
    }
}
