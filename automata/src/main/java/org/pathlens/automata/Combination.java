package org.pathlens.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * How a query was put together from others. A loop can nest combinations to any depth, so nothing walks them by
 * recursion.
 *
 * @param size the labels and operators in all, with an operand counted each time that it is used
 */
record Combination(Operator operator, List<Query> operands, long size) implements Origin {
    /** Using a query twice doubles it at no cost, so a short loop could make one that no walk gets through. */
    private static final long MAX_SIZE = 10_000_000;

    enum Operator {
        SEQUENCE,
        CHOICE,
        STAR,
        PLUS,
        OPTION,
        INVERSE
    }

    /** The query that an operator makes. Operands without declarations take on those of the first that has some. */
    static Query apply(Operator operator, List<Query> given) {
        Declarations shared = Query.sharedDeclarations(given);
        List<Query> operands = given.stream().map(each -> each.under(shared)).toList();
        long size = 1;
        for (Query operand : operands) {
            requireSameLabels(operand, shared);
            size += operand.origin() instanceof Combination inner
                    ? inner.size
                    : 1 + operand.expression().size();
        }
        if (size > MAX_SIZE) {
            throw new InputException("the combined query has more than " + MAX_SIZE + " labels and operators");
        }
        Combination combination = new Combination(operator, operands, size);
        return new Query(combination.expression(), combination, shared);
    }

    /** A wildcard must not change its meaning, nor a label be lost, under the shared declarations. */
    private static void requireSameLabels(Query operand, Declarations shared) {
        if (operand.declarations().equals(shared)) {
            return;
        }
        Optional<Set<String>> own = operand.declarations().labels();
        if ((own.isPresent() && !own.equals(shared.labels()))
                || (shared.labels().isPresent() && !operand.labels().stream().allMatch(shared::allows))) {
            throw new InputException("the queries cannot be combined, as they disagree on which labels there are");
        }
    }

    private Expression expression() {
        List<Expression> parts = operands.stream().map(Query::expression).toList();
        long labels = parts.stream().mapToLong(Expression::size).sum();
        return switch (operator) {
            case SEQUENCE -> Expression.sequence(parts);
            // The parser's way to a choice would use up the operands' sets of labels.
            case CHOICE -> new Expression.Choice(parts, labels);
            case STAR -> Expression.repeat(parts.get(0), 0, Expression.UNBOUNDED);
            case PLUS -> Expression.repeat(parts.get(0), 1, Expression.UNBOUNDED);
            case OPTION -> Expression.repeat(parts.get(0), 0, 1);
            case INVERSE -> Expression.inverse(parts.get(0));
        };
    }

    /** All that a query is made of, itself included, with each combination after its operands. */
    static List<Query> parts(Query query) {
        List<Query> parts = new ArrayList<>();
        Deque<Query> pending = new ArrayDeque<>(List.of(query));
        while (!pending.isEmpty()) {
            Query next = pending.pop();
            parts.add(next);
            if (next.origin() instanceof Combination combination) {
                combination.operands.forEach(pending::push);
            }
        }
        Collections.reverse(parts);
        return parts;
    }

    /** The query put together in the same way from what a function makes of the parts that are no combinations. */
    static Query rebuild(Query query, UnaryOperator<Query> change) {
        List<Query> done = new ArrayList<>();
        for (Query part : parts(query)) {
            if (part.origin() instanceof Combination combination) {
                List<Query> operands = done.subList(done.size() - combination.operands.size(), done.size());
                Query combined = apply(combination.operator, operands);
                operands.clear();
                done.add(combined);
            } else {
                done.add(change.apply(part));
            }
        }
        return done.get(0);
    }

    @Override
    public Object identity() {
        return operator.name() + operands.size();
    }
}
