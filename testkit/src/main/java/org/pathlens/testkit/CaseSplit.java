package org.pathlens.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem with a pair that is certain for sound views, though no rewriting gives it.
 *
 * <p>The query is a sequence of splits. Each is a union of words {@code p/r}, no two of which have the same {@code p} or
 * the same {@code r}. One step of the extension has a tuple for every {@code p}, and the step next to it only says that
 * some {@code r} is there. Whichever it is, its {@code p} is at hand; but no one word over the views says so.
 *
 * @param instance the query and the views
 * @param extension the tuples, which lie along one path
 * @param pair the ends of that path
 */
public record CaseSplit(Instance instance, Database extension, Database.Ends pair) {
    /**
     * Returns a random problem.
     *
     * @param labels at least two distinct labels
     * @param splits how many tuples must be split on, at least 1
     * @param cases how many cases each has, at least 2
     */
    public static CaseSplit random(List<String> labels, int splits, int cases, long seed) {
        if (labels.stream().distinct().count() < 2 || splits < 1 || cases < 2) {
            throw new IllegalArgumentException("a case split needs two labels, a split and two cases");
        }
        Random random = new Random(seed);
        List<Regex> parts = new ArrayList<>();
        List<Regex> views = new ArrayList<>();
        List<Database.Arc> tuples = new ArrayList<>();
        for (int split = 0; split < splits; split++) {
            List<Regex> known = distinctWords(labels, cases, random);
            List<Regex> unknown = distinctWords(labels, cases, random);
            boolean knownFirst = random.nextBoolean();
            parts.add(Regex.choice(IntStream.range(0, cases)
                    .<Regex>mapToObj(i -> knownFirst
                            ? new Regex.Then(known.get(i), unknown.get(i))
                            : new Regex.Then(unknown.get(i), known.get(i)))
                    .toList()));
            for (int i = 0; i <= cases; i++) {
                int source = 2 * split + (knownFirst == (i < cases) ? 0 : 1);
                tuples.add(new Database.Arc(source, Instance.name(views.size()), source + 1));
                views.add(i < cases ? known.get(i) : Regex.choice(unknown));
            }
        }
        return new CaseSplit(
                new Instance(Regex.sequence(parts), views),
                new Database(2 * splits + 1, tuples),
                new Database.Ends(0, 2 * splits));
    }

    /** They have one length, so that a word of the query can be read in only one way. */
    private static List<Regex> distinctWords(List<String> labels, int count, Random random) {
        int shortest = 1;
        while (Math.pow((double) labels.stream().distinct().count(), shortest) < count) {
            shortest++;
        }
        int length = shortest + random.nextInt(2);
        return Stream.generate(() ->
                        Regex.sequence(Stream.<Regex>generate(() -> new Regex.Label(Database.pick(labels, random)))
                                .limit(length)
                                .toList()))
                .distinct()
                .limit(count)
                .toList();
    }
}
