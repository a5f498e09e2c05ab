package org.pathlens.automata;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.pathlens.automata.Combination.Operator;

/** Writes a {@link Combination} as an expression, with its operands as they were given. */
final class CombinationText {
    private static final int CHOICE = 0;
    private static final int SEQUENCE = 1;
    private static final int UNARY = 2;
    private static final int ATOM = 3;

    /** A query, and how tightly its text must bind to stand without brackets. */
    private record Operand(Query query, int binding) {}

    private CombinationText() {}

    static String of(Query query) {
        StringBuilder out = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>(List.of(new Operand(query, CHOICE)));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (!(next instanceof Operand operand)) {
                out.append(next);
            } else if (operand.query.origin() instanceof Combination combination) {
                boolean bracketed = binding(combination.operator()) < operand.binding
                        && !combination.operands().isEmpty();
                out.append(bracketed ? "(" : "");
                pending.push(bracketed ? ")" : "");
                unfold(combination, pending);
            } else {
                String text = embeddable(operand.query, query.declarations());
                out.append(binding(Origin.tokens(text)) < operand.binding ? "(" + text + ")" : text);
            }
        }
        return out.toString();
    }

    /** Pushes the signs and the operands, the last first. */
    private static void unfold(Combination combination, Deque<Object> pending) {
        List<Query> operands = combination.operands();
        Operator operator = combination.operator();
        int binding = binding(operator);
        pending.push(
                switch (operator) {
                    case SEQUENCE -> operands.isEmpty() ? "()" : "";
                    case CHOICE -> operands.isEmpty() ? "∅" : "";
                    case STAR -> "*";
                    case PLUS -> "+";
                    case OPTION -> "?";
                    case INVERSE -> "";
                });
        for (int i = operands.size() - 1; i >= 0; i--) {
            pending.push(new Operand(operands.get(i), binding == UNARY ? ATOM : binding));
            pending.push(operator == Operator.INVERSE ? "^" : i == 0 ? "" : operator == Operator.CHOICE ? "|" : "/");
        }
    }

    /**
     * An operand's own text, unless that could be misread inside the whole: it may be meant under other declarations, have
     * a prologue, or be in the papers' notation, which changes what + means everywhere.
     */
    private static String embeddable(Query operand, Declarations shared) {
        String text = operand.toString();
        boolean safe = operand.declarations().equals(shared)
                && Origin.tokens(text).stream().noneMatch(token -> token.matches("(?i).*[·⋅⁻].*|PREFIX|BASE"));
        if (safe || !operand.isRegular()) {
            return text;
        }
        Alphabet alphabet = Alphabet.of(shared, List.of(operand));
        return Query.of(operand.toNfa(alphabet, Budget.standard())).toString();
    }

    private static int binding(Operator operator) {
        return operator == Operator.CHOICE ? CHOICE : operator == Operator.SEQUENCE ? SEQUENCE : UNARY;
    }

    /** A lower bound, which at worst costs needless brackets. */
    private static int binding(List<String> tokens) {
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
            if (depth == 0 && (token.equals("|") || (token.equals("+") && i + 1 < tokens.size()))) {
                return CHOICE;
            }
        }
        return tokens.size() == 1 ? ATOM : SEQUENCE;
    }
}
