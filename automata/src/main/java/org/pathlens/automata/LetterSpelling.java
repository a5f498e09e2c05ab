package org.pathlens.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathlens.automata.internal.Pace;

/**
 * Writes sets of letters as short expressions: by their labels, by the labels they lack, or by declared classes. The
 * method is ours and greedy, so it takes polynomial time and may miss the shortest.
 */
final class LetterSpelling {
    private static final int LONG_LIST = 8;
    /** In a closed alphabet, this many names still read better than the negation of the others. */
    private static final int SHORT_LIST = 3;
    /** Looking for needless conjuncts takes quadratic time, so it is left out when there are more. */
    private static final int MAX_PRUNED = 16;

    private final Alphabet alphabet;
    private final Pace pace;
    /** The sets that the alphabet was split by and that have a name under its declarations. */
    private final List<LabelSet.Listed> named;

    private final List<LabelSet.Listed> namedFirst;

    LetterSpelling(Alphabet alphabet, Pace pace) {
        this.alphabet = alphabet;
        this.pace = pace;
        named = alphabet.sets().stream().filter(this::hasName).toList();
        namedFirst = Stream.concat(named.stream(), alphabet.sets().stream().filter(set -> !hasName(set)))
                .toList();
    }

    Term of(int[] letters) {
        BitSet forward = new BitSet();
        BitSet backward = new BitSet();
        for (int letter : letters) {
            (Alphabet.isInverse(letter) ? backward : forward).set(Alphabet.classOf(letter));
        }
        List<Term> parts = new ArrayList<>();
        names(forward).forEach(name -> parts.add(Term.atom(name)));
        names(backward).forEach(name -> parts.add(Term.atom("^" + name)));
        return Term.choice(parts);
    }

    private List<String> names(BitSet classes) {
        if (alphabet.others() >= 0 && classes.get(alphabet.others())) {
            return List.of(negated(classes));
        }
        List<String> names = listed(classes);
        if (alphabet.declarations().labels().isPresent()
                && (names.size() > SHORT_LIST || names.stream().anyMatch(name -> name.startsWith("[")))) {
            String negated = negated(classes);
            boolean better = !negated.contains("[")
                    && negated.length() < String.join("|", names).length();
            return better ? List.of(negated) : names;
        }
        return names;
    }

    private String negated(BitSet classes) {
        BitSet missing = (BitSet) classes.clone();
        missing.flip(0, alphabet.classCount());
        return missing.isEmpty() ? "_" : "!" + bracketed(listed(missing));
    }

    private List<String> listed(BitSet classes) {
        List<String> names = new ArrayList<>();
        BitSet left = (BitSet) classes.clone();
        for (LabelSet.Listed set : named) {
            int[] members = alphabet.classesIn(set, pace);
            if (set.labels().size() > 1
                    && Arrays.stream(members).allMatch(classes::get)
                    && Arrays.stream(members).anyMatch(left::get)) {
                names.add(set.name());
                Arrays.stream(members).forEach(left::clear);
            }
        }
        // Formulas first, since one can cover small classes too.
        for (int labelClass = left.nextSetBit(0); labelClass >= 0; labelClass = left.nextSetBit(labelClass + 1)) {
            if (alphabet.labels(labelClass).size() > LONG_LIST) {
                conjunction(labelClass, classes).ifPresent(conjuncts -> {
                    names.add(text(conjuncts));
                    left.andNot(satisfying(conjuncts));
                });
            }
        }
        left.stream().forEach(labelClass -> names.addAll(spelt(alphabet.labels(labelClass))));
        return names;
    }

    /** The labels in a set, or those outside it. */
    private record Conjunct(LabelSet.Listed set, boolean inside) {}

    /** A conjunction that holds a class and stays within the given ones, if one has fewer names than the class. */
    private Optional<List<Conjunct>> conjunction(int labelClass, BitSet within) {
        BitSet unwanted = (BitSet) within.clone();
        unwanted.flip(0, alphabet.classCount());
        List<Conjunct> conjuncts = new ArrayList<>();
        for (int i = 0; !unwanted.isEmpty(); i++) { // The sets tell any two classes apart, so this ends.
            LabelSet.Listed set = namedFirst.get(i);
            Conjunct conjunct = new Conjunct(set, set.contains(alphabet.representative(labelClass)));
            int before = unwanted.cardinality();
            narrow(unwanted, conjunct);
            if (unwanted.cardinality() < before) {
                conjuncts.add(conjunct);
            }
        }
        for (int i = conjuncts.size() <= MAX_PRUNED ? conjuncts.size() - 1 : -1; i >= 0; i--) {
            Conjunct dropped = conjuncts.remove(i);
            if (!satisfying(conjuncts).stream().allMatch(within::get)) {
                conjuncts.add(i, dropped);
            }
        }
        long names = conjuncts.stream()
                .mapToLong(c -> hasName(c.set()) ? 1 : c.set().labels().size())
                .sum();
        return names < alphabet.labels(labelClass).size() ? Optional.of(conjuncts) : Optional.empty();
    }

    private BitSet satisfying(List<Conjunct> conjuncts) {
        BitSet classes = new BitSet();
        classes.set(0, alphabet.classCount());
        conjuncts.forEach(conjunct -> narrow(classes, conjunct));
        return classes;
    }

    private void narrow(BitSet classes, Conjunct conjunct) {
        pace.spend(1 + alphabet.classCount() / Long.SIZE);
        BitSet members = new BitSet();
        Arrays.stream(alphabet.classesIn(conjunct.set(), pace)).forEach(members::set);
        if (conjunct.inside()) {
            classes.and(members);
        } else {
            classes.andNot(members);
        }
    }

    private String text(List<Conjunct> conjuncts) {
        return conjuncts.isEmpty()
                ? "_"
                : conjuncts.stream()
                        .sorted(Comparator.comparing(conjunct -> !conjunct.inside()))
                        .map(c -> (c.inside() ? "" : "!")
                                + (hasName(c.set())
                                        ? c.set().name()
                                        : bracketed(spelt(c.set().labels()))))
                        .collect(Collectors.joining(" & ", "[", "]"));
    }

    private boolean hasName(LabelSet.Listed set) {
        return set.name().equals("_") || set.equals(alphabet.declarations().classNamed(set.name()));
    }

    private List<String> spelt(Collection<String> labels) {
        pace.spend(labels.size());
        return labels.stream().map(alphabet.declarations()::spell).toList();
    }

    private static String bracketed(List<String> names) {
        return names.size() == 1 ? names.get(0) : "(" + String.join("|", names) + ")";
    }
}
