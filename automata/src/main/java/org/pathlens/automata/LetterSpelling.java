package org.pathlens.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** Writes a set of letters as a short expression: by its labels, by the labels it lacks, or by declared classes. */
final class LetterSpelling {
    private static final int LONG_LIST = 8;

    private LetterSpelling() {}

    static Term of(Alphabet alphabet, int[] letters) {
        BitSet forward = new BitSet();
        BitSet backward = new BitSet();
        for (int letter : letters) {
            (Alphabet.isInverse(letter) ? backward : forward).set(Alphabet.classOf(letter));
        }
        List<Term> parts = new ArrayList<>();
        names(alphabet, forward).forEach(name -> parts.add(Term.atom(name)));
        names(alphabet, backward).forEach(name -> parts.add(Term.atom("^" + name)));
        return Term.choice(parts);
    }

    private static List<String> names(Alphabet alphabet, BitSet classes) {
        if (alphabet.others() < 0 || !classes.get(alphabet.others())) {
            return listed(alphabet, classes);
        }
        BitSet missing = new BitSet();
        missing.set(0, alphabet.classCount());
        missing.andNot(classes);
        List<String> names = listed(alphabet, missing);
        return List.of(names.isEmpty() ? "_" : "!" + bracketed(names));
    }

    private static List<String> listed(Alphabet alphabet, BitSet classes) {
        List<String> names = new ArrayList<>();
        BitSet left = (BitSet) classes.clone();
        for (LabelSet.Listed set : alphabet.sets()) {
            if (isNameable(alphabet, set) && set.labels().size() > 1) {
                BitSet members = new BitSet();
                Arrays.stream(alphabet.classesIn(set)).forEach(members::set);
                if (members.intersects(left) && members.stream().allMatch(classes::get)) {
                    names.add(set.name());
                    left.andNot(members);
                }
            }
        }
        left.stream().forEach(labelClass -> names.addAll(oneClass(alphabet, labelClass)));
        return names;
    }

    /** A large class is the labels that are in the same sets as its representative: a formula says that. */
    private static List<String> oneClass(Alphabet alphabet, int labelClass) {
        List<String> labels = alphabet.labels(labelClass);
        if (labels.size() > LONG_LIST) {
            List<String> conjuncts = new ArrayList<>();
            int size = 0;
            for (LabelSet.Listed set : alphabet.sets()) {
                List<String> names = isNameable(alphabet, set) ? List.of(set.name()) : spelt(alphabet, set.labels());
                if (!names.isEmpty()) {
                    conjuncts.add((set.contains(labels.get(0)) ? "" : "!") + bracketed(names));
                    size += names.size();
                }
            }
            if (size < labels.size()) {
                return List.of("[" + String.join(" & ", conjuncts) + "]");
            }
        }
        return spelt(alphabet, labels);
    }

    private static boolean isNameable(Alphabet alphabet, LabelSet.Listed set) {
        return set.name().equals("_") || set.equals(alphabet.declarations().classNamed(set.name()));
    }

    private static List<String> spelt(Alphabet alphabet, Collection<String> labels) {
        return labels.stream().map(alphabet.declarations()::spell).toList();
    }

    private static String bracketed(List<String> names) {
        return names.size() == 1 ? names.get(0) : "(" + String.join("|", names) + ")";
    }
}
