package org.pathlens.automata;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pathlens.automata.names.Tokens;

/** What a {@link Query} was made from. It is kept to print the query, to compare it, and to read it under declarations. */
sealed interface Origin permits Origin.Text, Origin.Automaton, Combination {
    /** What tells it from other origins, its operands aside. */
    Object identity();

    /** The labels that it names one by one, its operands aside. */
    default Set<String> labels() {
        return Set.of();
    }

    record Text(String text, Set<String> labels) implements Origin {
        @Override
        public Object identity() {
            return tokens(text);
        }
    }

    record Automaton(Nfa automaton, Set<String> labels) implements Origin {
        @Override
        public Object identity() {
            return automaton;
        }
    }

    /** The tokens of an expression, without the space and the comments between them. */
    static List<String> tokens(String text) {
        List<String> found = new ArrayList<>();
        Tokens tokens = new Tokens(text, 1);
        while (tokens.peek() >= 0) {
            found.add(tokens.skip());
        }
        return found;
    }
}
