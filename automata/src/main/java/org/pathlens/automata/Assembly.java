package org.pathlens.automata;

import org.pathlens.automata.internal.Pace;

/**
 * Puts automata together by empty moves, as in Thompson's construction. The result has at most two states more than
 * the parts. Used once.
 */
final class Assembly {
    static final String STEP = "combining automata";

    private final Nfa.Builder builder;
    private final Budget budget;
    private final Pace pace;

    Assembly(Alphabet alphabet, Budget budget) {
        this.budget = budget;
        this.pace = Pace.of(STEP, budget);
        this.builder = Nfa.builder(alphabet, pace);
    }

    static Nfa union(Nfa left, Nfa right, Budget budget) {
        Assembly assembly = new Assembly(left.alphabet(), budget);
        int end = assembly.end();
        assembly.builder.initial(assembly.before(left, end)).initial(assembly.before(right, end));
        return assembly.finish();
    }

    static Nfa concatenation(Nfa left, Nfa right, Budget budget) {
        Assembly assembly = new Assembly(left.alphabet(), budget);
        assembly.builder.initial(assembly.before(left, assembly.before(right, assembly.end())));
        return assembly.finish();
    }

    static Nfa star(Nfa body, Budget budget) {
        Assembly assembly = new Assembly(body.alphabet(), budget);
        int hub = assembly.end();
        assembly.builder.initial(hub).emptyMove(hub, assembly.before(body, hub));
        return assembly.finish();
    }

    Nfa.Builder builder() {
        return builder;
    }

    private int end() {
        int end = builder.addState();
        builder.accepting(end);
        return end;
    }

    /** Adds a copy of an automaton, and returns a new state from which its words lead to the given one. */
    int before(Nfa part, int exit) {
        int entry = builder.addState();
        int base = entry + 1;
        budget.checkStates(STEP, (long) base + part.stateCount());
        builder.addStates(part.stateCount());
        for (int state : part.initialStates()) {
            builder.emptyMove(entry, base + state);
            if (part.isAccepting(state)) {
                builder.emptyMove(entry, exit);
            }
        }
        part.forEachTransition((source, letter, target) -> {
            builder.transition(base + source, letter, base + target);
            // An empty move from the target would copy all the exit's transitions, for each part that ends there.
            if (part.isAccepting(target)) {
                builder.transition(base + source, letter, exit);
            }
        });
        return entry;
    }

    Nfa finish() {
        return Bisimulation.reduce(builder.build().trim(pace), budget);
    }
}
