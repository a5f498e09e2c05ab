package org.pathlens.bench.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathlens.graph.Graph;

/**
 * A random query and four random views, with a sparse database for their extension to come from. Part of the query is made of the
 * views, so that it has certain answers. The expressions depend on the seed alone, whatever the number of objects.
 */
public record HiddenDatabase(String query, List<String> definitions, Graph database) {
    private static final List<String> LABELS = List.of("a", "b", "c");
    private static final int REGION = 30;

    /** Makes a problem whose database has about 1.3 edges for each object, and 98% of them within regions of 30. */
    public static HiddenDatabase random(int objects, boolean twoWay, long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Supplier<String> label = () -> LABELS.get(random.nextInt(LABELS.size()));
        List<String> views = new ArrayList<>();
        while (views.size() < 4) {
            views.add(expression(1 + random.nextInt(3), label, twoWay, random));
        }
        Supplier<String> view = () -> "(" + views.get(random.nextInt(views.size())) + ")";
        String query = expression(2 + random.nextInt(3), view, twoWay, random) + "|"
                + expression(2 + random.nextInt(3), label, twoWay, random);
        Graph.Builder database = Graph.builder();
        for (int slot = 0; slot < 2 * objects; slot++) {
            int source = slot / 2;
            int target = random.nextInt(50) == 0
                    ? random.nextInt(objects)
                    : Math.min(objects - 1, source - source % REGION + random.nextInt(REGION));
            if (random.nextDouble() < 0.65) {
                database.addEdge(Graphs.object(source), label.get(), Graphs.object(target));
            }
        }
        return new HiddenDatabase(query, views, database.build());
    }

    private static String expression(int atoms, Supplier<String> atom, boolean twoWay, Random random) {
        if (atoms == 1) {
            return (twoWay && random.nextInt(4) == 0 ? "^" : "") + atom.get();
        }
        int left = 1 + random.nextInt(atoms - 1);
        String both = "(" + expression(left, atom, twoWay, random) + (random.nextDouble() < 0.6 ? "/" : "|")
                + expression(atoms - left, atom, twoWay, random) + ")";
        return random.nextDouble() < 0.22 ? both + (random.nextBoolean() ? "*" : "+") : both;
    }

    /** Returns the views file, with one assumption for all views. */
    public String views(String assumption) {
        return IntStream.range(0, definitions.size())
                .mapToObj(view -> assumption + " v" + view + " = " + definitions.get(view) + "\n")
                .collect(Collectors.joining());
    }
}
