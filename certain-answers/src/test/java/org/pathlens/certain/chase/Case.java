package org.pathlens.certain.chase;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.certain.Semantics;
import org.pathlens.certain.internal.Setting;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/**
 * A problem whose extension comes from a hidden sparse database.
 *
 * @param spoilt whether a tuple was added or lost afterwards, so that perhaps no database fits
 */
record Case(String query, String views, Semantics semantics, Graph extension, Graph hidden, boolean spoilt) {
    private static final List<String> ASSUMPTIONS = List.of("exact", "exact", "exact", "sound", "sound", "complete");

    static Case random(long seed, int nodes) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        boolean twoWay = random.nextBoolean();
        boolean closed = random.nextBoolean();
        String labels = random.nextBoolean() ? "ab" : "abc";
        StringBuilder views = new StringBuilder();
        for (int view = random.nextInt(3); view >= 0; view--) {
            String assumption = view == 0 && !closed ? "exact" : ASSUMPTIONS.get(random.nextInt(ASSUMPTIONS.size()));
            views.append(assumption + " v" + view + " = " + expression(random, labels, 1 + random.nextInt(3), twoWay)
                    + "\n");
        }
        if (closed) {
            views.append("object = ()\n");
        }
        Graph hidden = Graph.of(IntStream.range(0, nodes + random.nextInt(nodes))
                .mapToObj(edge ->
                        new Edge("o" + random.nextInt(nodes), label(random, labels), "o" + random.nextInt(nodes)))
                .toList());
        ViewSet parsed = ViewSet.parse(views.toString());
        List<Edge> tuples = new ArrayList<>(parsed.materialise(hidden).edges());
        for (View view : parsed.views()) {
            if (!view.isComplete() && !view.name().equals("object")) {
                tuples.removeIf(tuple -> tuple.label().equals(view.name()) && random.nextInt(4) == 0);
            }
            for (int i = 0; !view.isSound() && i < nodes; i++) {
                tuples.add(pair(random, hidden, view.name()));
            }
        }
        boolean spoilt = tuples.isEmpty() || random.nextInt(3) == 0;
        if (spoilt && !tuples.isEmpty() && random.nextBoolean()) {
            tuples.remove(random.nextInt(tuples.size()));
        }
        if (spoilt) {
            tuples.add(pair(random, hidden, "v0"));
        }
        return new Case(
                expression(random, labels, 1 + random.nextInt(3), twoWay),
                views.toString(),
                closed ? Semantics.CLOSED : Semantics.OPEN,
                Graph.of(tuples),
                hidden,
                spoilt);
    }

    private static Edge pair(Random random, Graph hidden, String view) {
        List<String> nodes = hidden.nodes();
        return new Edge(nodes.get(random.nextInt(nodes.size())), view, nodes.get(random.nextInt(nodes.size())));
    }

    private static String label(Random random, String labels) {
        return String.valueOf(labels.charAt(random.nextInt(labels.length())));
    }

    private static String expression(Random random, String labels, int size, boolean twoWay) {
        int cut = size == 1 ? 0 : 1 + random.nextInt(size - 1);
        String plain = size == 1
                ? (twoWay && random.nextInt(4) == 0 ? "^" : "") + label(random, labels)
                : "(" + expression(random, labels, cut, twoWay) + (random.nextInt(5) < 3 ? "/" : "|")
                        + expression(random, labels, size - cut, twoWay) + ")";
        return random.nextInt(6) == 0 ? "(" + plain + ")" + "++*?".charAt(random.nextInt(4)) : plain;
    }

    Setting setting(Budget budget) {
        return new Setting(Query.parse(query), ViewSet.parse(views), semantics, budget);
    }

    Setting setting() {
        return setting(Budget.standard());
    }
}
