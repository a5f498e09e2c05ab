package org.pathlens.certain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Query;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.testkit.BruteForce;
import org.pathlens.testkit.CaseSplit;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Instance;
import org.pathlens.testkit.Trials;

/** The testkit's references and the engine judge each other. */
class BruteForceTest {
    private static final List<String> LABELS = List.of("a", "b");

    private static Set<Pair> named(Set<Database.Ends> pairs) {
        return pairs.stream()
                .map(ends -> new Pair("" + ends.source(), "" + ends.target()))
                .collect(Collectors.toSet());
    }

    private static Set<Pair> certain(Instance instance, Graph extension) {
        return CertainAnswers.of(Query.parse(instance.query().toString()), ViewSet.parse(instance.viewsFile()))
                .on(extension)
                .toSet();
    }

    @Test
    void onViewsWithFewWordsTheyAgree() {
        List<List<String>> words = Database.words(List.of("a", "b", "^a", "^b"), 4);
        int answered = 0;
        int seed = 0;
        for (Instance instance : Trials.sample(Instance.arbitrary(LABELS, true), 80, 1)) {
            if (instance.viewsFile().chars().noneMatch(sign -> "*+_".indexOf(sign) >= 0)) {
                List<Database.Arc> tuples = instance.materialise(Database.random(LABELS, 3, 5, seed++))
                        .arcs();
                Database extension = new Database(3, tuples.subList(Math.max(0, tuples.size() - 5), tuples.size()));
                Set<Pair> expected =
                        named(new BruteForce(instance, words).certain(extension).orElseThrow());
                assertEquals(expected, certain(instance, Scenario.graph(extension)), instance::toString);
                answered += expected.isEmpty() ? 0 : 1;
            }
        }
        assertTrue(answered > 10, "only " + answered + " had an answer");
    }

    @Test
    void aLargeCaseSplitIsCertainAndBeyondTheRewriting() {
        CaseSplit split = CaseSplit.random(LABELS, 8, 4, 1);
        Graph extension = Scenario.graph(split.extension());
        assertEquals(named(Set.of(split.pair())), certain(split.instance(), extension));
        Rewriting rewriting = Rewriting.maximal(
                Query.parse(split.instance().query().toString()),
                ViewSet.parse(split.instance().viewsFile()));
        assertEquals(0, rewriting.on(extension).count());
    }
}
