package org.pathlens.automata;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pathlens.automata.internal.Grouping;
import org.pathlens.automata.internal.Pace;

/**
 * The coarsest alphabet that tells apart all that some alphabets do. It is open if one of them is. An automaton is
 * carried over to it with the same states and the same words.
 */
final class CommonAlphabet {
    private static final String STEP = "merging alphabets";

    private final Alphabet alphabet;
    private final Pace pace;
    private final IdentityHashMap<Alphabet, int[][]> splits = new IdentityHashMap<>();

    CommonAlphabet(List<Alphabet> parts, Budget budget) {
        Set<Alphabet> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Alphabet> distinct = parts.stream().filter(seen::add).toList();
        alphabet = distinct.stream().allMatch(parts.get(0)::equals) ? parts.get(0) : merge(distinct);
        pace = Pace.of(STEP, budget);
    }

    static CommonAlphabet of(Nfa left, Nfa right, Budget budget) {
        return new CommonAlphabet(List.of(left.alphabet(), right.alphabet()), budget);
    }

    private static Alphabet merge(List<Alphabet> parts) {
        boolean open = parts.stream().anyMatch(part -> part.others() >= 0);
        Declarations declarations = parts.stream()
                .map(Alphabet::declarations)
                .filter(each -> !each.equals(Declarations.none()) && allowsAll(each, parts))
                .findFirst()
                .orElse(Declarations.none());
        Set<LabelSet.Listed> sets = new LinkedHashSet<>();
        for (Alphabet part : parts) {
            for (LabelSet.Listed set : part.sets()) {
                // The wildcard of a closed alphabet no longer names its labels once there are more.
                boolean outgrown =
                        set.name().equals("_") && !declarations.labels().equals(Optional.of(set.labels()));
                sets.add(outgrown ? new LabelSet.Listed("", set.labels()) : set);
            }
        }
        return new Alphabet(declarations, List.copyOf(sets), open);
    }

    private static boolean allowsAll(Declarations declarations, List<Alphabet> parts) {
        return declarations.labels().isEmpty()
                || parts.stream()
                        .allMatch(part -> part.others() < 0
                                && part.sets().stream()
                                        .flatMap(set -> set.labels().stream())
                                        .allMatch(declarations::allows));
    }

    Alphabet alphabet() {
        return alphabet;
    }

    /** The automaton over the common alphabet. Its own must be one of the parts. */
    Nfa carry(Nfa automaton) {
        if (automaton.alphabet().equals(alphabet)) {
            return automaton;
        }
        int[][] finer = splits.computeIfAbsent(automaton.alphabet(), this::finerLetters);
        Nfa.Builder builder = Nfa.builder(alphabet, pace).statesOf(automaton);
        automaton.forEachTransition((source, letter, target) -> {
            for (int each : finer[letter]) {
                builder.transition(source, each, target);
            }
        });
        return builder.build();
    }

    /** For each letter of a part, the letters of the common alphabet that it has been split into. */
    int[][] finerLetters(Alphabet part) {
        int[] coarser = new int[alphabet.letterCount()];
        Arrays.setAll(coarser, letter -> {
            int same = part.letter(alphabet.step(letter));
            return same < 0 ? part.letterCount() : same;
        });
        Grouping groups = new Grouping(coarser, part.letterCount() + 1);
        int[][] finer = new int[part.letterCount()][];
        Arrays.setAll(finer, groups::items);
        return finer;
    }
}
