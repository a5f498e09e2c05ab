package org.pathlens.bench.baseline;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.State;
import dk.brics.automaton.StatePair;
import dk.brics.automaton.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Nfa;
import org.pathlens.bench.workload.Workload;

/**
 * The maximal rewriting on dk.brics.automaton, as Calvanese, De Giacomo, Lenzerini and Vardi construct it: a complete
 * deterministic automaton A for the query; an automaton B on A's states, with a step on a view wherever one of the
 * view's words leads, accepting where A rejects; and B's complement. View i is the character i.
 */
public final class Textbook {
    private static final Pattern TOKEN = Pattern.compile("(\\w+)|([()|*+?]|\\{[\\d,]+})|[/\\s]");
    private static final char FIRST_LABEL = 0x100;

    private final String query;
    private final List<String> views;

    /**
     * Translates a problem into the syntax of dk.brics, with a character for each label.
     *
     * @throws InputException if it has more than plain labels and the operators that both syntaxes share
     */
    public Textbook(Workload workload) {
        List<String> labels = new ArrayList<>();
        query = translate(workload.queryText(), labels);
        views = workload.views().views().stream()
                .map(view -> translate(view.definition().toString(), labels))
                .toList();
    }

    /** Compiles the query and the views, and returns the minimal automaton of the rewriting. */
    public Automaton rewriting() {
        Automaton a = new RegExp(query, RegExp.NONE).toAutomaton();
        Set<State> live = a.getStates();
        // The missing steps of A all lead to one dead state.
        State dead = new State();
        dead.addTransition(new Transition(Character.MIN_VALUE, Character.MAX_VALUE, dead));
        Map<State, State> inB = new LinkedHashMap<>();
        Stream.concat(live.stream(), Stream.of(dead)).forEach(state -> {
            State copy = new State();
            copy.setAccept(!state.isAccept());
            inB.put(state, copy);
        });
        StringBuilder names = new StringBuilder();
        for (char name = 0; name < views.size(); name++) {
            Automaton view = new RegExp(views.get(name), RegExp.NONE).toAutomaton();
            names.append(name);
            for (Map.Entry<State, State> start : inB.entrySet()) {
                for (State end : ends(start.getKey(), dead, view)) {
                    start.getValue().addTransition(new Transition(name, inB.get(end)));
                }
            }
        }
        Automaton b = new Automaton();
        b.setInitialState(inB.get(a.getInitialState()));
        b.setDeterministic(false);
        b.reduce();
        Automaton rewriting = Automaton.makeCharSet(names.toString()).repeat().minus(b);
        rewriting.minimize();
        return rewriting;
    }

    /** Returns an automaton over view names as one of dk.brics, to compare the languages. */
    public static Automaton convert(Dfa rewriting) {
        Nfa nfa = rewriting.asNfa();
        State[] states = new State[nfa.stateCount()];
        for (int state = 0; state < states.length; state++) {
            states[state] = new State();
            states[state].setAccept(nfa.isAccepting(state));
        }
        nfa.forEachTransition((from, letter, to) ->
                states[from].addTransition(new Transition((char) Alphabet.classOf(letter), states[to])));
        Automaton automaton = new Automaton();
        automaton.setInitialState(states[0]);
        return automaton;
    }

    /** The states of A that the view's words lead to. */
    private static Set<State> ends(State start, State dead, Automaton view) {
        Set<State> ends = new HashSet<>();
        Deque<StatePair> queue = new ArrayDeque<>(List.of(new StatePair(start, view.getInitialState())));
        Set<StatePair> seen = new HashSet<>(queue);
        while (!queue.isEmpty()) {
            StatePair pair = queue.poll();
            if (pair.getSecondState().isAccept()) {
                ends.add(pair.getFirstState());
            }
            for (Transition step : pair.getSecondState().getTransitions()) {
                for (char label = step.getMin(); label <= step.getMax(); label++) {
                    State target = pair.getFirstState().step(label);
                    StatePair next = new StatePair(target == null ? dead : target, step.getDest());
                    if (seen.add(next)) {
                        queue.add(next);
                    }
                }
            }
        }
        return ends;
    }

    private static String translate(String expression, List<String> labels) {
        StringBuilder translated = new StringBuilder();
        Matcher token = TOKEN.matcher(expression);
        for (int at = 0; at < expression.length(); at = token.end()) {
            if (!token.region(at, expression.length()).lookingAt()
                    || token.group().equals("_")) {
                throw new InputException("dk.brics has nothing for \"" + expression.charAt(at) + "\" in " + expression);
            }
            if (token.group(1) != null) {
                if (!labels.contains(token.group())) {
                    labels.add(token.group());
                }
                translated.append((char) (FIRST_LABEL + labels.indexOf(token.group())));
            } else if (token.group(2) != null) {
                translated.append(token.group());
            }
        }
        return translated.toString();
    }
}
