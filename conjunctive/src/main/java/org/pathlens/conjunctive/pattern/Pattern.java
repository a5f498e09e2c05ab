package org.pathlens.conjunctive.pattern;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pathlens.automata.Nfa;

/**
 * Atoms that must all hold. Terms are numbered: first the selected variables, then the constants of the whole query,
 * then the variables that are not selected.
 *
 * @param columns the number of selected variables
 * @param named the number of selected variables and constants
 * @param terms the name of each term; some may be in no atom
 */
public record Pattern(int columns, int named, List<String> terms, List<Atom> atoms) {
    public boolean isSelected(int term) {
        return term < columns;
    }

    public boolean isConstant(int term) {
        return columns <= term && term < named;
    }

    /** Whether a term is a variable that is not selected. */
    public boolean isHidden(int term) {
        return term >= named;
    }

    public Pattern with(List<Atom> others) {
        return new Pattern(columns, named, terms, List.copyOf(others));
    }

    public Pattern withPaths(UnaryOperator<Nfa> change) {
        List<Atom> changed = new ArrayList<>();
        for (Atom atom : atoms) {
            changed.add(new Atom(atom.source(), change.apply(atom.path()), atom.target()));
        }
        return with(changed);
    }

    /** For each atom, a number below that of the atoms, which it shares with those that hidden variables tie it to. */
    public int[] parts() {
        Merges parts = new Merges(atoms.size() + terms.size());
        for (int i = 0; i < atoms.size(); i++) {
            for (int term : new int[] {atoms.get(i).source(), atoms.get(i).target()}) {
                if (isHidden(term)) {
                    parts.merge(i, atoms.size() + term);
                }
            }
        }
        int[] partOf = new int[atoms.size()];
        for (int i = 0; i < partOf.length; i++) {
            partOf[i] = parts.find(i);
        }
        return partOf;
    }

    /** A pattern for each of the {@link #parts}, with the same terms. */
    public List<Pattern> split() {
        int[] partOf = parts();
        Map<Integer, List<Atom>> byPart = new LinkedHashMap<>();
        for (int i = 0; i < partOf.length; i++) {
            byPart.computeIfAbsent(partOf[i], part -> new ArrayList<>()).add(atoms.get(i));
        }
        return byPart.values().stream().map(this::with).toList();
    }
}
