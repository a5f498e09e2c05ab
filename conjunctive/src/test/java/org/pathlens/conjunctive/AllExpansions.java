package org.pathlens.conjunctive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pathlens.conjunctive.Sample.Atom;
import org.pathlens.graph.Graph;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Regex;

/** Lists the expansions of some atoms by the definition, with words up to a length. */
final class AllExpansions {
    /** One more label stands for those that no expression mentions. */
    private static final List<String> LETTERS = List.of("p", "q", "^p", "^q", "other", "^other");

    /** A database, and the names that stand for another's node in it. */
    record Expansion(Graph database, Map<String, String> merged) {}

    private AllExpansions() {}

    static List<List<String>> words(Regex path, int maxLength) {
        List<String> letters = path.toString().contains("_") ? LETTERS : LETTERS.subList(0, 4);
        return Database.words(letters, maxLength).stream().filter(path::matches).toList();
    }

    /** The first so many expansions in which no two of the distinct terms are merged. The terms are nodes of each. */
    static List<Expansion> of(List<Atom> atoms, List<String> terms, Set<String> distinct, int maxLength, int limit) {
        Map<Regex, List<List<String>>> words = new HashMap<>();
        List<List<List<String>>> choices = List.of(List.of());
        for (Atom atom : atoms) {
            List<List<List<String>>> longer = new ArrayList<>();
            for (List<String> word : words.computeIfAbsent(atom.path(), path -> words(path, maxLength))) {
                for (int i = 0; i < choices.size() && longer.size() < limit; i++) {
                    List<List<String>> choice = new ArrayList<>(choices.get(i));
                    choice.add(word);
                    longer.add(choice);
                }
            }
            choices = longer;
        }
        return choices.stream()
                .map(choice -> expand(atoms, choice, terms))
                .filter(each ->
                        distinct.stream().map(each.merged()::get).distinct().count() == distinct.size())
                .toList();
    }

    private static Expansion expand(List<Atom> atoms, List<List<String>> words, List<String> terms) {
        Map<String, String> merged = new HashMap<>();
        terms.forEach(term -> merged.put(term, term));
        for (int i = 0; i < atoms.size(); i++) {
            if (words.get(i).isEmpty()) {
                String kept = merged.get(atoms.get(i).source());
                String gone = merged.get(atoms.get(i).target());
                merged.replaceAll((term, node) -> node.equals(gone) ? kept : node);
            }
        }
        Graph.Builder database = Graph.builder();
        merged.values().forEach(database::addNode);
        for (int i = 0; i < atoms.size(); i++) {
            List<String> word = words.get(i);
            String near = merged.get(atoms.get(i).source());
            for (int j = 0; j < word.size(); j++) {
                String far = j + 1 == word.size() ? merged.get(atoms.get(i).target()) : "inner" + i + "." + j;
                if (word.get(j).startsWith("^")) {
                    database.addEdge(far, word.get(j).substring(1), near);
                } else {
                    database.addEdge(near, word.get(j), far);
                }
                near = far;
            }
        }
        return new Expansion(database.build(), merged);
    }
}
