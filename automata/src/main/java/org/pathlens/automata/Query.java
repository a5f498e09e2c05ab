package org.pathlens.automata;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Closure;
import org.pathlens.automata.internal.QueryAutomaton;
import org.pathlens.automata.internal.Tokens;

/**
 * A regular path query: a regular language over labels and their inverses. On a database it selects the pairs of nodes
 * that are joined by a walk spelling one of its words. With {@linkplain Declarations#withRules recursive rules} the
 * language is context-free, and the query can only be evaluated or define a view. Immutable.
 */
public final class Query {
    private final Expression expression;
    private final @Nullable String text;
    private final Set<String> labels;
    private final Declarations declarations;

    private Query(Expression expression, @Nullable String text, Set<String> labels, Declarations declarations) {
        this.expression = expression;
        this.text = text;
        this.labels = Collections.unmodifiableSet(labels);
        this.declarations = declarations;
    }

    /**
     * Reads a path expression. Used with views, it takes on their declarations.
     *
     * @throws InputException with the place of the first fault
     */
    public static Query parse(String text) {
        return parse(text, Declarations.none());
    }

    /**
     * Reads a path expression that may use declared prefixes and classes.
     *
     * @throws InputException with the place of the first fault
     */
    public static Query parse(String text, Declarations declarations) {
        ExpressionParser parser = new ExpressionParser(text, declarations);
        Expression expression = parser.parse();
        Set<String> labels = parser.mentioned();
        Rule.reachedFrom(expression).forEach(rule -> labels.addAll(rule.labels()));
        return new Query(expression, text, labels, declarations);
    }

    /** Returns the query whose words an automaton accepts. */
    public static Query of(Nfa automaton) {
        Alphabet alphabet = automaton.alphabet();
        Set<String> labels = new LinkedHashSet<>();
        Arrays.stream(automaton.letters()).forEach(letter -> labels.addAll(alphabet.labels(Alphabet.classOf(letter))));
        Expression embedded = new Expression.Embedded(automaton, alphabet.labelSets(), automaton.transitionCount());
        return new Query(embedded, null, labels, alphabet.declarations());
    }

    /**
     * Returns this query read under the given declarations, if it was parsed without any; else this query.
     *
     * @throws InputException if it names a label that they rule out
     */
    public Query under(Declarations context) {
        boolean undeclared = declarations == Declarations.none() && context != Declarations.none();
        return text != null && undeclared ? parse(text, context) : this;
    }

    /** Returns the declarations that this query was read under. */
    public Declarations declarations() {
        return declarations;
    }

    /** Returns the labels that the query and its rules name one by one, rather than by a class or the wildcard. */
    public Set<String> labels() {
        return labels;
    }

    /**
     * Returns whether the query has an automaton: its rules do not recurse, and have at most 1,000,000 labels once they are
     * written out. Otherwise it has only a {@link Grammar}.
     */
    public boolean isRegular() {
        return Rule.obstacle(expression).isEmpty();
    }

    Expression expression() {
        return expression;
    }

    /** Returns an automaton for the query over its own label classes, within the standard budget. */
    public Nfa toNfa() {
        return toNfa(Alphabet.of(declarations, List.of(this)), Budget.standard());
    }

    /**
     * Returns an automaton for the query, without useless states. The query is not determinised.
     *
     * @param alphabet an alphabet that was made for this query, among others
     * @throws InputException if the query is not {@linkplain #isRegular regular}
     */
    public Nfa toNfa(Alphabet alphabet, Budget budget) {
        Rule.obstacle(expression).ifPresent(reason -> {
            throw new InputException(this + " has no finite automaton, as " + reason
                    + "; such an expression can only be evaluated, or define a view");
        });
        return Budget.withinMemory(
                ExpressionCompiler.STEP,
                () -> Bisimulation.reduce(new ExpressionCompiler(alphabet, budget).compile(expression), budget));
    }

    /**
     * Decides containment on all databases, with inverses: {@code a} is contained in {@code a/^a/a}.
     *
     * @return nothing if this query's answers are always among the other's; else a shortest word of this query whose
     *     linear database has its ends outside the other's answers
     */
    public Optional<Word> wordNotContainedIn(Query other, Budget budget) {
        Declarations shared = declarations == Declarations.none() ? other.declarations : declarations;
        Query left = under(shared);
        Query right = other.under(shared);
        Alphabet alphabet = Alphabet.of(shared, List.of(left, right));
        String step = "checking containment";
        return Budget.withinMemory(step, () -> {
            Closure closure = new Closure(QueryAutomaton.of(right.toNfa(alphabet, budget), budget), budget);
            return Antichains.shortestRejected(left.toNfa(alphabet, budget), closure, step, budget)
                    .map(alphabet::word);
        });
    }

    /** Hands over every set of labels that the query matches an edge against. */
    void forEachLabelSet(Consumer<LabelSet> action) {
        Deque<Expression> pending = new ArrayDeque<>();
        pending.add(expression);
        Rule.reachedFrom(expression).forEach(rule -> pending.add(rule.body()));
        while (!pending.isEmpty()) {
            Expression next = pending.remove();
            if (next instanceof Expression.Edge edge) {
                action.accept(edge.labels());
            } else if (next instanceof Expression.Sequence sequence) {
                pending.addAll(sequence.parts());
            } else if (next instanceof Expression.Choice choice) {
                pending.addAll(choice.parts());
            } else if (next instanceof Expression.Repeat repeat) {
                pending.add(repeat.body());
            } else if (next instanceof Expression.Inverse inverse) {
                pending.add(inverse.body());
            } else if (!(next instanceof Expression.Call)) {
                ((Expression.Embedded) next).classes().forEach(action);
            }
        }
    }

    /** Returns the text that was parsed, on one line and without comments; for a query given as an automaton, an expression or else its size. */
    @Override
    public String toString() {
        if (text != null) {
            return Tokens.onOneLine(text);
        }
        Nfa automaton = ((Expression.Embedded) expression).automaton();
        return automaton.toExpression(Budget.standard()).orElseGet(automaton::toString);
    }
}
