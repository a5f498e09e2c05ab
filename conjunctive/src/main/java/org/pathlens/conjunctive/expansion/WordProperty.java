package org.pathlens.conjunctive.expansion;

import java.util.List;
import org.pathlens.automata.Nfa;

/**
 * What a match needs of one word: that some variables can be placed on its path, ends included, so that some runs exist
 * within that path. It is regular, and a query gives rise to finitely many.
 *
 * @param places the number of places: the two ends, and then the variables
 */
record WordProperty(int places, List<Run> runs) {
    static final int LEFT = 0;
    static final int RIGHT = 1;
    /** Any initial state where a run starts, and any accepting one where it ends. */
    static final int OUTERMOST = -1;

    /** That the word is empty, so that its ends are one node. */
    static final WordProperty EMPTY = new WordProperty(0, List.of());

    /** A run of an atom's automaton from a state at one place to a state at another. */
    record Run(Nfa path, int from, int fromState, int to, int toState) {}
}
