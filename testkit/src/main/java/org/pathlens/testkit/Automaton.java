package org.pathlens.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A nondeterministic automaton on the states 0 to states - 1, as plain data.
 *
 * @param states the number of states
 * @param initial the initial states
 * @param accepting the accepting states
 * @param transitions the transitions, each labelled with its letter
 */
public record Automaton(int states, Set<Integer> initial, Set<Integer> accepting, List<Database.Arc> transitions) {
    /** Copies the parts, with the sets in order. */
    public Automaton {
        initial = Collections.unmodifiableSet(new TreeSet<>(initial));
        accepting = Collections.unmodifiableSet(new TreeSet<>(accepting));
        transitions = List.copyOf(transitions);
    }

    /**
     * Returns a random automaton in the model of Tabakov and Vardi (2005), in which 0 is the one initial state.
     *
     * @param transitionDensity each letter has this many times as many distinct transitions as there are states
     * @param acceptanceDensity the share of the states that accept
     */
    public static Automaton random(
            List<String> letters, int states, double transitionDensity, double acceptanceDensity, long seed) {
        if (!(states > 0 && transitionDensity >= 0 && transitionDensity <= states)
                || !(acceptanceDensity >= 0 && acceptanceDensity <= 1)) {
            throw new IllegalArgumentException("no automaton of " + states + " states has these densities");
        }
        Random random = new Random(seed);
        List<Database.Arc> transitions = new ArrayList<>();
        for (String letter : letters) {
            random.longs(0, (long) states * states)
                    .distinct()
                    .limit(Math.round(transitionDensity * states))
                    .forEach(pair ->
                            transitions.add(new Database.Arc((int) (pair / states), letter, (int) (pair % states))));
        }
        Set<Integer> accepting = random.ints(0, states)
                .distinct()
                .limit(Math.round(acceptanceDensity * states))
                .boxed()
                .collect(Collectors.toSet());
        return new Automaton(states, Set.of(0), accepting, transitions);
    }

    /** Returns whether some run on a word accepts. */
    public boolean accepts(List<String> word) {
        Set<Integer> reached = initial;
        for (String letter : word) {
            Set<Integer> sources = reached;
            reached = transitions.stream()
                    .filter(arc -> sources.contains(arc.source()) && arc.label().equals(letter))
                    .map(Database.Arc::target)
                    .collect(Collectors.toSet());
        }
        return !Collections.disjoint(reached, accepting);
    }
}
