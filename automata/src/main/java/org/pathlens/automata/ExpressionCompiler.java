package org.pathlens.automata;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.internal.Pace;

/**
 * Turns an expression into an automaton. It first lays out states with empty moves, as few as Ilie and Yu's follow
 * construction needs, and then removes those moves. For n labels, with repetitions written out, that gives O(n) states
 * and O(n²) transitions on each letter. Used once.
 */
final class ExpressionCompiler {
    static final String STEP = "building an expression's automaton";
    private static final int EMPTY = -1;
    private static final int START = 0;
    private static final int END = 1;

    /** A part still to be laid between two states. It adds no move into the first or out of the second. */
    private record Task(Expression expression, int from, int to, boolean inverse) {}

    private final Alphabet alphabet;
    private final Alphabet symbols;
    private final Map<Rule, Integer> classOfRule;
    private final Budget budget;
    private final Pace pace;
    private final Deque<Task> tasks = new ArrayDeque<>();
    private final IdentityHashMap<LabelSet, int[]> classes = new IdentityHashMap<>();
    // Each state's moves are a linked list in these arrays.
    private final IntArrayList lastMove = IntArrayList.newListWith(-1, -1);
    private final IntArrayList previousMove = new IntArrayList();
    private final IntArrayList letters = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();

    ExpressionCompiler(Alphabet alphabet, Budget budget) {
        this(alphabet, alphabet, Map.of(), budget);
    }

    /** The result is over symbols: the alphabet's classes, and after them one for each rule that is not written out. */
    ExpressionCompiler(Alphabet alphabet, Alphabet symbols, Map<Rule, Integer> classOfRule, Budget budget) {
        this.alphabet = alphabet;
        this.symbols = symbols;
        this.classOfRule = classOfRule;
        this.budget = budget;
        this.pace = Pace.of(STEP, budget);
    }

    Nfa compile(Expression expression) {
        tasks.push(new Task(expression, START, END, false));
        while (!tasks.isEmpty()) {
            pace.spend(1);
            lay(tasks.pop());
        }
        return withoutEmptyMoves().trim(pace);
    }

    private void lay(Task task) {
        Expression expression = task.expression();
        if (expression instanceof Expression.Edge edge) {
            edge(task.from(), edge.labels(), false, task.to(), task.inverse());
        } else if (expression instanceof Expression.Sequence sequence) {
            int at = task.from();
            List<Expression> parts = sequence.parts();
            for (int i = 0; i < parts.size(); i++) {
                at = part(task, parts.get(i), at, i == parts.size() - 1 ? task.to() : newState());
            }
            if (parts.isEmpty()) {
                move(at, EMPTY, task.to(), task.inverse());
            }
        } else if (expression instanceof Expression.Choice choice) {
            for (Expression part : choice.parts()) {
                part(task, part, task.from(), task.to());
            }
        } else if (expression instanceof Expression.Inverse inverse) {
            tasks.push(new Task(inverse.body(), task.to(), task.from(), !task.inverse()));
        } else if (expression instanceof Expression.Repeat repeat) {
            repeat(task, repeat);
        } else if (expression instanceof Expression.Call call) {
            Integer symbol = classOfRule.get(call.rule());
            if (symbol == null) {
                part(task, call.rule().body(), task.from(), task.to());
            } else {
                move(task.from(), Alphabet.letter(symbol, task.inverse()), task.to(), task.inverse());
            }
        } else {
            embed(task, (Expression.Embedded) expression);
        }
    }

    private void repeat(Task task, Expression.Repeat repeat) {
        int at = task.from();
        if (repeat.max() != Expression.UNBOUNDED) {
            for (int round = 0; round < repeat.max(); round++) {
                if (round >= repeat.min()) {
                    move(at, EMPTY, task.to(), task.inverse());
                }
                at = part(task, repeat.body(), at, round == repeat.max() - 1 ? task.to() : newState());
            }
            return;
        }
        for (int round = 1; round < repeat.min(); round++) {
            at = part(task, repeat.body(), at, newState());
        }
        int entry = newState();
        int exit = part(task, repeat.body(), entry, repeat.min() == 0 ? entry : newState());
        move(at, EMPTY, entry, task.inverse());
        move(exit, EMPTY, entry, task.inverse());
        move(exit, EMPTY, task.to(), task.inverse());
    }

    private void embed(Task task, Expression.Embedded embedded) {
        Nfa automaton = embedded.automaton();
        int base = lastMove.size();
        for (int state = 0; state < automaton.stateCount(); state++) {
            newState();
        }
        for (int state : automaton.initialStates()) {
            move(task.from(), EMPTY, base + state, task.inverse());
        }
        for (int state = 0; state < automaton.stateCount(); state++) {
            if (automaton.isAccepting(state)) {
                move(base + state, EMPTY, task.to(), task.inverse());
            }
        }
        automaton.forEachTransition((from, letter, to) -> edge(
                base + from,
                embedded.classes().get(Alphabet.classOf(letter)),
                Alphabet.isInverse(letter),
                base + to,
                task.inverse()));
    }

    private int part(Task parent, Expression part, int from, int to) {
        tasks.push(new Task(part, from, to, parent.inverse()));
        return to;
    }

    private void edge(int from, LabelSet labels, boolean backwards, int to, boolean inverse) {
        boolean single =
                labels instanceof LabelSet.Listed listed && listed.labels().size() == 1;
        for (int labelClass : single
                ? alphabet.classesIn(labels, pace)
                : classes.computeIfAbsent(labels, set -> alphabet.classesIn(set, pace))) {
            move(from, Alphabet.letter(labelClass, backwards != inverse), to, inverse);
        }
    }

    /** Inside an inverse, a part is laid as written and each of its moves is turned round. */
    private void move(int from, int letter, int to, boolean inverse) {
        pace.spend(1);
        int source = inverse ? to : from;
        previousMove.add(lastMove.get(source));
        lastMove.set(source, letters.size());
        letters.add(letter);
        targets.add(inverse ? from : to);
    }

    private int newState() {
        lastMove.add(-1);
        return lastMove.size() - 1;
    }

    private Nfa withoutEmptyMoves() {
        Nfa.Builder builder = Nfa.builder(symbols, pace);
        int[] number = new int[lastMove.size()];
        int[] seenFrom = new int[lastMove.size()];
        Arrays.fill(number, -1);
        Arrays.fill(seenFrom, -1);
        IntArrayList kept = IntArrayList.newListWith(START);
        number[START] = builder.addState();
        builder.initial(0);
        IntArrayList closure = new IntArrayList();
        for (int state = 0; state < kept.size(); state++) {
            budget.checkStates(STEP, kept.size());
            closure.add(kept.get(state));
            seenFrom[kept.get(state)] = state;
            while (closure.notEmpty()) {
                int at = closure.removeAtIndex(closure.size() - 1);
                if (at == END) {
                    builder.accepting(state);
                }
                for (int move = lastMove.get(at); move >= 0; move = previousMove.get(move)) {
                    int target = targets.get(move);
                    if (letters.get(move) != EMPTY) {
                        if (number[target] < 0) {
                            number[target] = builder.addState();
                            kept.add(target);
                        }
                        builder.transition(state, letters.get(move), number[target]);
                    } else if (seenFrom[target] != state) {
                        seenFrom[target] = state;
                        closure.add(target);
                    }
                }
            }
        }
        return builder.build();
    }
}
