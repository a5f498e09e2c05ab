package org.pathlens.losslessness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.losslessness.Problems.LABELS;
import static org.pathlens.losslessness.Problems.answers;
import static org.pathlens.losslessness.Problems.certain;
import static org.pathlens.losslessness.Problems.graph;
import static org.pathlens.losslessness.Problems.query;
import static org.pathlens.losslessness.Problems.views;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.losslessness.chain.Census;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;

class CrosscheckTest {
    @Provide
    Arbitrary<Instance> instances() {
        return Problems.instances();
    }

    @Provide
    Arbitrary<Database> databases() {
        return Generators.databases(LABELS, 5, 12);
    }

    @net.jqwik.api.Property(tries = 100)
    void theSetsAndGapsAreThoseOfTheOtherClasses(
            @ForAll("instances") Instance instance, @ForAll("databases") Database database, @ForAll boolean drop) {
        Crosscheck full = Crosscheck.of(query(instance), views(instance), graph(database));
        assertEquals(graph(instance.materialise(database)), full.extension());
        Crosscheck check = full.dropping(drop ? 0.3 : 0, 7);
        Set<Pair> before = Set.of();
        AnswerSet previous = null;
        for (AnswerSet set : check.sets()) {
            Set<Pair> expected = switch (set) {
                case REWRITING ->
                    Rewriting.maximal(query(instance), views(instance))
                            .on(check.extension())
                            .toSet();
                case FRAGMENT ->
                    Evaluation.of(
                                    Analysis.of(query(instance), views(instance))
                                            .fragment()
                                            .toDfa()
                                            .asNfa(),
                                    Budget.standard())
                            .on(graph(database))
                            .toSet();
                case CERTAIN -> certain(instance).on(check.extension()).toSet();
                case QUERY -> answers(instance.query(), database);
            };
            assertEquals(expected, check.answers(set).toSet());
            assertEquals(expected.size(), check.count(set));
            if (previous != null) {
                Set<Pair> gap = check.answers(set).toSet();
                gap.removeAll(before);
                assertEquals(gap.stream().limit(3).toList(), check.gap(previous, set, 3));
            }
            before = expected;
            previous = set;
        }
    }

    @Test
    void theFragmentCanExceedTheRewriting() {
        Crosscheck check = Crosscheck.of(
                Query.parse("0/1/0|1/0/1|0/0/0|1/1/1"),
                ViewSet.parse("v1 = 0|1\nv2 = 0/1\nv3 = 1/0\nv4 = 0/0/0\nv5 = 1/1/1"),
                Graph.linear(Word.of("0", "1", "0")));
        assertEquals(List.of(new Pair("x0", "x3")), check.gap(AnswerSet.REWRITING, AnswerSet.FRAGMENT, 5));
        assertThrows(IllegalArgumentException.class, () -> check.gap(AnswerSet.QUERY, AnswerSet.CERTAIN, 1));
    }

    @Test
    void aGapIsCutOffWithinTheTargetsOfALaterSource() {
        Crosscheck check =
                Crosscheck.of(Query.parse("a+"), ViewSet.parse("exact v = b"), Graph.linear(Word.of("a", "a", "a")));
        assertEquals(
                List.of(new Pair("x0", "x1"), new Pair("x0", "x2"), new Pair("x0", "x3"), new Pair("x1", "x2")),
                check.gap(AnswerSet.CERTAIN, AnswerSet.QUERY, 4));
        assertEquals(List.of(), check.gap(AnswerSet.QUERY, AnswerSet.QUERY, 4));
        assertEquals("[v = b]", check.views().views().toString());
    }

    @Test
    void droppingIsSeededAndNested() {
        Graph path = Graph.linear(Word.of(Collections.nCopies(40, "a").toArray(String[]::new)));
        Crosscheck full = Crosscheck.of(Query.parse("a+"), ViewSet.parse("v = a"), path);
        Crosscheck less = full.dropping(0.25, 1);
        assertEquals(30, less.extension().edgeCount());
        assertEquals(10, less.droppedCount());
        assertEquals(path.nodes(), less.extension().nodes());
        assertEquals(less.extension(), full.dropping(0.25, 1).extension());
        assertNotEquals(less.extension(), full.dropping(0.25, 2).extension());
        assertTrue(less.extension()
                .edges()
                .containsAll(full.dropping(0.5, 1).extension().edges()));
        assertEquals(0, full.dropping(1, 1).count(AnswerSet.CERTAIN));
        assertThrows(IllegalArgumentException.class, () -> less.count(AnswerSet.FRAGMENT));
        assertThrows(InputException.class, () -> full.dropping(Double.NaN, 1));
    }

    @Test
    void aBrokenChainIsNoticed() {
        Graph path = Graph.linear(Word.of("a", "b"));
        Census one = new Census(
                path, (Endpoints ends) -> Evaluation.of(Query.parse("a")).on(path, ends));
        Census other =
                new Census(path, ends -> Evaluation.of(Query.parse("a/b")).on(path, ends));
        assertThrows(IllegalStateException.class, () -> one.beyond(other, 1));
        Census more =
                new Census(path, ends -> Evaluation.of(Query.parse("(a/b)?")).on(path, ends));
        assertThrows(IllegalStateException.class, () -> more.beyond(one, 1));
    }
}
