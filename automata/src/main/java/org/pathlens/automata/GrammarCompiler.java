package org.pathlens.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.automata.internal.Pace;

/**
 * Lays out an expression and the rules that it calls as the parts of a {@link Grammar}. Each is compiled like any
 * expression, over <em>symbols</em>: the label classes, and after them a class for each rule. A rule that is called
 * backwards gets a second part, for its inverse.
 */
final class GrammarCompiler {
    private final Alphabet labels;
    private final Budget budget;
    private final List<Rule> rules;
    private final Map<Rule, Integer> classOfRule = new HashMap<>();
    private final Alphabet symbols;

    private final Nfa.Builder steps;
    private final List<List<Grammar.Call>> calls = new ArrayList<>();
    /** The parts in the order of their states, which run on from one part to the next. */
    private final List<Nfa> parts = new ArrayList<>();

    private final IntIntHashMap entryOfLetter = new IntIntHashMap();

    /** The rules that pass the test are called, and the others written out. */
    GrammarCompiler(Expression expression, Predicate<Rule> called, Alphabet labels, Budget budget) {
        this.labels = labels;
        this.budget = budget;
        rules = Rule.reachedFrom(expression).stream().filter(called).toList();
        rules.forEach(rule -> classOfRule.put(rule, labels.classCount() + classOfRule.size()));
        symbols = Alphabet.of(IntStream.range(0, labels.classCount() + rules.size())
                .mapToObj(Integer::toString)
                .toList());
        steps = Nfa.builder(labels, Pace.of(Grammar.STEP, budget));
        steps.initial(addPart(expression));
        int first = 0;
        for (int i = 0; i < parts.size(); i++) {
            addMoves(parts.get(i), first);
            first += parts.get(i).stateCount();
        }
    }

    Nfa steps() {
        return steps.build();
    }

    List<List<Grammar.Call>> calls() {
        return calls;
    }

    /** The entry of a rule that is called forwards. */
    int entry(Rule rule) {
        return entryOfLetter.getOrThrow(Alphabet.letter(Objects.requireNonNull(classOfRule.get(rule)), false));
    }

    /** Adds the states of a part, and returns its entry. */
    private int addPart(Expression expression) {
        Nfa compiled = Bisimulation.reduce(
                new ExpressionCompiler(labels, symbols, classOfRule, budget).compile(expression), budget);
        // Alternatives that start alike then share their first moves.
        Nfa part = compiled.stateCount() == 0
                ? Nfa.builder(symbols).addStates(1).initial(0).build()
                : Attempts.deterministicIfSmall(compiled, compiled.stateCount(), budget);
        int first = calls.size();
        budget.checkStates(Grammar.STEP, (long) first + part.stateCount());
        for (int state = 0; state < part.stateCount(); state++) {
            calls.add(new ArrayList<>());
            steps.addState();
            if (part.isAccepting(state)) {
                steps.accepting(first + state);
            }
        }
        parts.add(part);
        return first + part.initialStates()[0];
    }

    private void addMoves(Nfa part, int first) {
        part.forEachTransition((source, letter, target) -> {
            if (letter < labels.letterCount()) {
                steps.transition(first + source, letter, first + target);
            } else {
                int entry = entryOfLetter.getIfAbsentPut(letter, () -> addPart(definition(letter)));
                calls.get(first + source).add(new Grammar.Call(entry, first + target));
            }
        });
    }

    private Expression definition(int letter) {
        Expression body =
                rules.get(Alphabet.classOf(letter) - labels.classCount()).body();
        return Alphabet.isInverse(letter) ? Expression.inverse(body) : body;
    }
}
