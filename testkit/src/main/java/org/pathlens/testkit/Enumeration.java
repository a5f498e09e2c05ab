package org.pathlens.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lists expressions and problems of a size. It leaves out what only regroups or reorders another, repeats a repetition, or
 * inverts more than a label.
 */
final class Enumeration {
    private final List<String> labels;
    private final boolean twoWay;
    private final List<List<Regex>> bySize = new ArrayList<>(List.of(List.of()));

    Enumeration(List<String> labels, boolean twoWay) {
        this.labels = List.copyOf(labels);
        this.twoWay = twoWay;
    }

    Stream<Instance> instances(int size) {
        return IntStream.range(1, size)
                .boxed()
                .flatMap(ofQuery -> regexes(ofQuery).stream()
                        .flatMap(query -> viewSets(size - ofQuery, "").map(views -> new Instance(query, views))));
    }

    /** Views of a total size whose texts come after the given one, in the order of their texts. */
    private Stream<List<Regex>> viewSets(int size, String after) {
        if (size == 0) {
            return Stream.of(List.of());
        }
        return IntStream.rangeClosed(1, size)
                .boxed()
                .flatMap(ofFirst -> regexes(ofFirst).stream()
                        .filter(first -> first.toString().compareTo(after) > 0)
                        .flatMap(first -> viewSets(size - ofFirst, first.toString())
                                .map(rest -> Stream.concat(Stream.of(first), rest.stream())
                                        .toList())));
    }

    private synchronized List<Regex> regexes(int size) {
        while (bySize.size() <= size) {
            bySize.add(make(bySize.size()));
        }
        return bySize.get(size);
    }

    private List<Regex> make(int size) {
        List<Regex> made = new ArrayList<>();
        if (size == 1 || (size == 2 && twoWay)) {
            labels.stream()
                    .map(Regex.Label::new)
                    .forEach(label -> made.add(size == 1 ? label : new Regex.Inverse(label)));
        }
        for (Regex body : bySize.get(size - 1)) {
            if (!(body instanceof Regex.Repeat)) {
                "*+?".chars().forEach(operator -> made.add(new Regex.Repeat(body, (char) operator)));
            }
        }
        for (int ofFirst = 1; ofFirst < size - 1; ofFirst++) {
            for (Regex first : bySize.get(ofFirst)) {
                for (Regex second : bySize.get(size - 1 - ofFirst)) {
                    if (!(first instanceof Regex.Then)) {
                        made.add(new Regex.Then(first, second));
                    }
                    Regex next = second instanceof Regex.Or or ? or.first() : second;
                    if (!(first instanceof Regex.Or) && first.toString().compareTo(next.toString()) < 0) {
                        made.add(new Regex.Or(first, second));
                    }
                }
            }
        }
        return made;
    }
}
