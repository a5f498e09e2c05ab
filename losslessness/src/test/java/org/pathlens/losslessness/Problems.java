package org.pathlens.losslessness;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.certain.CertainAnswers;
import org.pathlens.certain.Semantics;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Instance;
import org.pathlens.testkit.Regex;

/** Random problems, and the way between the test kit's values and the product's. */
final class Problems {
    static final List<String> LABELS = List.of("a", "b", "c");

    private Problems() {}

    static Arbitrary<Instance> instances() {
        return Arbitraries.oneOf(Instance.arbitrary(LABELS, false), Instance.arbitrary(LABELS, true))
                .filter(instance -> query(instance).toNfa().stateCount() <= 6);
    }

    static Query query(Instance instance) {
        return Query.parse(instance.query().toString());
    }

    static ViewSet views(Instance instance) {
        return ViewSet.parse(instance.viewsFile());
    }

    static Graph graph(Database database) {
        Graph.Builder builder = Graph.builder();
        IntStream.range(0, database.size()).forEach(node -> builder.addNode("" + node));
        database.arcs().forEach(arc -> builder.addEdge("" + arc.source(), arc.label(), "" + arc.target()));
        return builder.build();
    }

    static Database database(Graph graph) {
        return new Database(
                graph.nodeCount(),
                graph.edges().stream()
                        .map(edge ->
                                new Database.Arc(graph.node(edge.source()), edge.label(), graph.node(edge.target())))
                        .toList());
    }

    /** A counterexample's pair, as it is named in {@code graph(database(...))}. */
    static Pair pair(Counterexample evidence) {
        Graph graph = evidence.graph();
        return new Pair(
                "" + graph.node(evidence.pair().source()),
                "" + graph.node(evidence.pair().target()));
    }

    static List<String> letters(Word word) {
        return word.steps().stream().map(Word.Step::toString).toList();
    }

    /** By the test kit's own evaluation. */
    static Set<Pair> answers(Regex query, Database database) {
        long[] targets = query.on(database);
        Set<Pair> pairs = new HashSet<>();
        for (int source = 0; source < database.size(); source++) {
            for (long rest = targets[source]; rest != 0; rest &= rest - 1) {
                pairs.add(new Pair("" + source, "" + Long.numberOfTrailingZeros(rest)));
            }
        }
        return pairs;
    }

    static CertainAnswers certain(Instance instance) {
        return CertainAnswers.of(query(instance), views(instance), Semantics.OPEN_MAY_COINCIDE, Budget.standard());
    }
}
