package org.pathlens.testkit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pathlens.testkit.Database.Arc;
import org.pathlens.testkit.Database.Ends;

/**
 * The definitions for sound views, followed by trying everything. The time is exponential, so inputs must be tiny.
 *
 * <p>Views are only tried with the given words, such as all {@link Database#words} up to a length. The results are exact
 * if the views have no other words, and upper bounds if they do.
 *
 * @param instance the query and the views
 * @param words the words that are tried, in which an inverse letter is written {@code ^a}
 */
public record BruteForce(Instance instance, List<List<String>> words) {
    /**
     * Returns whether the query joins the ends of every expansion of a word over view names and their inverses. That holds
     * if a view in it has no word, though Pathlens leaves such views out.
     */
    public boolean rewritingHas(List<String> overViews) {
        Stream<List<String>> expansions = Stream.of(List.of());
        for (String letter : overViews) {
            List<List<String>> choices = wordsOf(letter).toList();
            expansions = expansions.flatMap(start -> choices.stream()
                    .map(word -> Stream.concat(start.stream(), word.stream()).toList()));
        }
        return expansions.allMatch(instance.query()::closureHas);
    }

    /**
     * Returns the certain answers in an open domain, with distinct names, by giving each tuple a fresh path in every way.
     *
     * @return nothing if no database fits
     */
    public Optional<Set<Ends>> certain(Database extension) {
        Stream<Database> databases = Stream.of(new Database(extension.size(), List.of()));
        for (Arc tuple : extension.arcs()) {
            List<List<String>> choices = wordsOf(tuple.label())
                    .filter(word -> !word.isEmpty() || tuple.source() == tuple.target())
                    .toList();
            databases = databases.flatMap(start -> choices.stream().map(word -> withPath(start, tuple, word)));
        }
        return common(databases, extension);
    }

    /**
     * Returns the certain answers in a closed domain, by trying every database on the objects. It needs no words, and is
     * exact if no other labels exist.
     *
     * @return nothing if no database fits
     */
    public Optional<Set<Ends>> certainInClosedDomain(Database extension, List<String> labels) {
        return common(
                Database.all(labels, extension.size())
                        .filter(database ->
                                new HashSet<>(instance.materialise(database).arcs()).containsAll(extension.arcs())),
                extension);
    }

    private Stream<List<String>> wordsOf(String letter) {
        return letter.startsWith("^")
                ? wordsOf(letter.substring(1)).map(BruteForce::inverse)
                : words.stream().filter(instance.view(letter)::matches);
    }

    private static List<String> inverse(List<String> word) {
        List<String> inverse = new ArrayList<>();
        word.forEach(letter -> inverse.add(0, letter.startsWith("^") ? letter.substring(1) : "^" + letter));
        return inverse;
    }

    private static Database withPath(Database start, Arc tuple, List<String> word) {
        List<Arc> arcs = new ArrayList<>(start.arcs());
        arcs.addAll(Database.path(word, tuple.source(), tuple.target(), start.size()));
        return new Database(start.size() + Math.max(0, word.size() - 1), arcs);
    }

    private Optional<Set<Ends>> common(Stream<Database> databases, Database extension) {
        return databases
                .map(database -> {
                    Set<Ends> answers = instance.query().answers(database);
                    answers.removeIf(ends -> Math.max(ends.source(), ends.target()) >= extension.size());
                    return answers;
                })
                .reduce((some, others) -> {
                    some.retainAll(others);
                    return some;
                });
    }
}
