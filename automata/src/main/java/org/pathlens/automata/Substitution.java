package org.pathlens.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.internal.IntSets;

/**
 * Replaces labels by languages. Transitions with one letter and one target share a copy of the language's automaton,
 * so n states give at most n copies of it in each direction.
 */
final class Substitution {
    private Substitution() {}

    static Nfa of(Nfa automaton, Map<String, Nfa> languages, Budget budget) {
        List<String> replaced = languages.keySet().stream().sorted().toList();
        Nfa outer = new CommonAlphabet(List.of(automaton.alphabet(), Alphabet.of(replaced)), budget).carry(automaton);
        List<Alphabet> parts = new ArrayList<>();
        replaced.stream().map(languages::get).forEach(language -> parts.add(language.alphabet()));
        parts.add(remaining(outer.alphabet(), languages.keySet()));
        CommonAlphabet common = new CommonAlphabet(parts, budget);
        int[][] finer = common.finerLetters(outer.alphabet());

        Assembly assembly = new Assembly(common.alphabet(), budget);
        Nfa.Builder builder = assembly.builder().statesOf(outer);
        Map<Integer, Nfa> images = new HashMap<>();
        for (int letter : outer.letters()) {
            Nfa language = languages.get(outer.alphabet().step(letter).label());
            if (language != null) {
                images.put(letter, common.carry(Alphabet.isInverse(letter) ? language.inverse() : language));
            }
        }
        LongIntHashMap copies = new LongIntHashMap();
        outer.forEachTransition((source, letter, target) -> {
            Nfa image = images.get(letter);
            if (image != null) {
                int copy = copies.getIfAbsentPut(IntSets.pair(target, letter), () -> assembly.before(image, target));
                builder.emptyMove(source, copy);
            } else {
                for (int same : finer[letter]) {
                    builder.transition(source, same, target);
                }
            }
        });
        return assembly.finish();
    }

    /** A closed alphabet loses the replaced labels. An open one keeps them, or they would be among its other labels. */
    private static Alphabet remaining(Alphabet alphabet, Set<String> replaced) {
        if (alphabet.others() >= 0) {
            return alphabet;
        }
        List<LabelSet.Listed> sets = new ArrayList<>();
        for (int labelClass = 0; labelClass < alphabet.classCount(); labelClass++) {
            if (!replaced.contains(alphabet.representative(labelClass))) {
                sets.add(new LabelSet.Listed("", new LinkedHashSet<>(alphabet.labels(labelClass))));
            }
        }
        return new Alphabet(Declarations.none(), sets, false);
    }
}
