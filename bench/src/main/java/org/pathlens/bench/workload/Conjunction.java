package org.pathlens.bench.workload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One pattern of a whole query, in the form that SQL and Cypher can express too. A variable starts with a question mark,
 * and any other term is the name of a node.
 */
public record Conjunction(List<String> selected, List<Atom> atoms) {
    /** An edge with any of the labels, or if it is repeated, a walk of one or more. */
    public record Atom(String source, List<String> labels, boolean repeated, String target) {
        public List<String> terms() {
            return List.of(source, target);
        }

        @Override
        public String toString() {
            String choice = String.join("|", labels);
            return source + " " + (!repeated ? choice : labels.size() > 1 ? "(" + choice + ")+" : choice + "+") + " "
                    + target;
        }
    }

    /** Takes the selected variables, and atoms such as {@code ?a p|q ?b} and {@code ?a p+ Oslo}, all split at spaces. */
    public static Conjunction of(String selected, String... atoms) {
        List<Atom> read = new ArrayList<>();
        for (String atom : atoms) {
            String[] parts = atom.split(" ", -1);
            List<String> labels = List.of(parts[1].replace("+", "").split("\\|", -1));
            read.add(new Atom(parts[0], labels, parts[1].endsWith("+"), parts[2]));
        }
        return new Conjunction(List.of(selected.split(" ", -1)), read);
    }

    public static boolean isVariable(String term) {
        return term.startsWith("?");
    }

    /** Returns this pattern with a node in place of a variable, which is then no longer selected. */
    public Conjunction with(String variable, String node) {
        return new Conjunction(
                selected.stream().filter(each -> !each.equals(variable)).toList(),
                atoms.stream()
                        .map(atom -> new Atom(
                                atom.source().equals(variable) ? node : atom.source(),
                                atom.labels(),
                                atom.repeated(),
                                atom.target().equals(variable) ? node : atom.target()))
                        .toList());
    }

    public List<String> labels() {
        return atoms.stream().flatMap(atom -> atom.labels().stream()).distinct().toList();
    }

    public List<String> constants() {
        return terms(atoms).filter(term -> !isVariable(term)).toList();
    }

    /**
     * Returns the atoms in an order for passing bindings on: each has an end that is a constant or in an earlier one, if
     * any does; single edges come before walks, and walks are followed forwards where they can be.
     */
    public List<Atom> inBindingOrder() {
        List<Atom> rest = new ArrayList<>(atoms);
        List<Atom> ordered = new ArrayList<>();
        List<String> bound = new ArrayList<>(constants());
        while (!rest.isEmpty()) {
            Atom next = Collections.max(rest, Comparator.comparingInt(atom -> promise(atom, bound)));
            rest.remove(next);
            ordered.add(next);
            bound.addAll(next.terms());
        }
        return ordered;
    }

    private static int promise(Atom atom, List<String> bound) {
        boolean source = bound.contains(atom.source());
        boolean target = bound.contains(atom.target());
        return (source || target ? 8 : 0) + (atom.repeated() ? 0 : 4) + (source && target ? 2 : 0) + (source ? 1 : 0);
    }

    /** Returns the variables of the first so many atoms of an order that are selected, or that a later atom has. */
    public List<String> neededAfter(List<Atom> order, int done) {
        List<String> later = terms(order.subList(done, order.size())).toList();
        return terms(order.subList(0, done))
                .filter(term -> isVariable(term) && (selected.contains(term) || later.contains(term)))
                .toList();
    }

    private static Stream<String> terms(List<Atom> atoms) {
        return atoms.stream().flatMap(atom -> atom.terms().stream()).distinct();
    }

    /** Returns the union of some patterns that select the same variables, as a query. */
    public static String union(List<Conjunction> patterns) {
        return patterns.stream()
                .map(Conjunction::group)
                .collect(Collectors.joining(" UNION ", patterns.get(0).head() + "{ ", " }"));
    }

    private String head() {
        return "SELECT " + String.join(" ", selected) + " ";
    }

    private String group() {
        return atoms.stream().map(Atom::toString).collect(Collectors.joining(" . ", "{ ", " }"));
    }

    @Override
    public String toString() {
        return head() + group();
    }
}
