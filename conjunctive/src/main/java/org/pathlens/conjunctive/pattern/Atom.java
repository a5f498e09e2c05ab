package org.pathlens.conjunctive.pattern;

import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Nfa;

/** Asks for a walk between two terms of a {@link Pattern}, which may be the same. */
public record Atom(int source, Nfa path, int target) {
    /** The same demand, read from the other end. */
    public Atom reversed() {
        return new Atom(target, path.inverse(), source);
    }

    /** The same demand, read from the given one of its terms. */
    public Atom from(int term) {
        return source == term ? this : reversed();
    }

    /** The same demand, read from the end at which fewer edges are crossed backwards. */
    public Atom forwards() {
        return 2 * inverseTransitions() > path.transitionCount() ? reversed() : this;
    }

    /** Whether no word has more than one letter. */
    public boolean isEdge() {
        for (int t = 0; t < path.transitionCount(); t++) {
            if (path.firstTransition(path.target(t)) < path.firstTransition(path.target(t) + 1)) {
                return false;
            }
        }
        return true;
    }

    int inverseTransitions() {
        int count = 0;
        for (int t = 0; t < path.transitionCount(); t++) {
            count += Alphabet.isInverse(path.letter(t)) ? 1 : 0;
        }
        return count;
    }

    public boolean touches(int term) {
        return source == term || target == term;
    }

    /** The term across from the given one. */
    public int other(int term) {
        return source == term ? target : source;
    }
}
