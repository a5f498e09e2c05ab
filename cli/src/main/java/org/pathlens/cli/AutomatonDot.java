package org.pathlens.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.Nfa;

/** Draws an automaton, with one arrow for all the letters between two states. */
final class AutomatonDot {
    private AutomatonDot() {}

    static String of(Dfa automaton, String title) {
        Nfa states = automaton.asNfa();
        Dot dot = new Dot(title);
        dot.node("start", "", "shape=none, width=0, height=0");
        for (int state = 0; state < states.stateCount(); state++) {
            dot.node(
                    "q" + state,
                    Integer.toString(state),
                    states.isAccepting(state) ? "shape=doublecircle" : "shape=circle");
        }
        dot.edge("start", "q0", "", "");
        for (int state = 0; state < states.stateCount(); state++) {
            Map<Integer, List<Integer>> letters = new TreeMap<>();
            for (int t = states.firstTransition(state); t < states.firstTransition(state + 1); t++) {
                letters.computeIfAbsent(states.target(t), target -> new ArrayList<>())
                        .add(states.letter(t));
            }
            for (Map.Entry<Integer, List<Integer>> arrow : letters.entrySet()) {
                String label = states.alphabet()
                        .describe(arrow.getValue().stream()
                                .mapToInt(Integer::intValue)
                                .toArray());
                dot.edge("q" + state, "q" + arrow.getKey(), label, "");
            }
        }
        return dot.toString();
    }
}
