package org.pathlens.certain;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;

/** A problem, a database, and some of the tuples that the database produces. */
record Scenario(Instance instance, Database database, Database tuples) {
    static final List<String> LABELS = List.of("a", "b");

    static Arbitrary<Scenario> arbitrary(List<String> labels, int nodes, int maxEdges) {
        Arbitrary<Instance> instances =
                Arbitraries.oneOf(Instance.arbitrary(labels, false), Instance.arbitrary(labels, true));
        return Combinators.combine(
                        instances,
                        Generators.databases(labels, nodes, maxEdges),
                        Arbitraries.integers().between(0, 10_000))
                .as((instance, database, seed) -> {
                    Random random = new Random(seed);
                    List<Database.Arc> kept = instance.materialise(database).arcs().stream()
                            .filter(tuple -> random.nextInt(4) > 0)
                            .toList();
                    return new Scenario(instance, database, new Database(nodes, kept));
                });
    }

    static Graph graph(Database database) {
        Graph.Builder builder = Graph.builder();
        IntStream.range(0, database.size()).forEach(node -> builder.addNode("" + node));
        database.arcs().forEach(arc -> builder.addEdge("" + arc.source(), arc.label(), "" + arc.target()));
        return builder.build();
    }

    /** The pairs of a relation among the first nodes. */
    static Set<Pair> pairs(long[] relation, int nodes) {
        Set<Pair> pairs = new HashSet<>();
        for (int source = 0; source < nodes; source++) {
            for (int target = 0; target < nodes; target++) {
                if ((relation[source] >> target & 1) != 0) {
                    pairs.add(new Pair("" + source, "" + target));
                }
            }
        }
        return pairs;
    }

    static Set<Pair> allPairs(int nodes) {
        return pairs(LongStream.generate(() -> -1).limit(nodes).toArray(), nodes);
    }

    Query query() {
        return Query.parse(instance.query().toString());
    }

    ViewSet views() {
        return ViewSet.parse(instance.viewsFile());
    }

    Graph extension() {
        return graph(tuples);
    }

    CertainAnswers certain(Semantics semantics) {
        return CertainAnswers.of(query(), views(), semantics, Budget.standard());
    }
}
