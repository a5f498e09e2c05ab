package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;
import org.pathlens.testkit.Regex;

/** Expanding a query over views, and taking part of an extension. */
class PrototypingTest {
    private static final Budget BUDGET = Budget.standard();
    private static final List<String> LABELS = List.of("a", "b");

    @Provide
    Arbitrary<Instance> instances() {
        return Arbitraries.oneOf(Instance.arbitrary(LABELS, false), Instance.arbitrary(LABELS, true));
    }

    @Provide
    Arbitrary<Regex> overViews() {
        return Generators.regexes(List.of("v0", "v1"), true, 3);
    }

    /** A label may have a view's name. */
    @Provide
    Arbitrary<Database> databases() {
        return Generators.databases(List.of("a", "b", "v0"), 5, 9);
    }

    private static Graph graph(Database database) {
        Graph.Builder builder = Graph.builder();
        database.nodes().forEach(builder::addNode);
        database.forEachArc(builder::addEdge);
        return builder.build();
    }

    @Property(tries = 200)
    void anExpansionAnswersAsItsQueryDoesOnTheFullExtension(
            @ForAll("instances") Instance instance,
            @ForAll("overViews") Regex overViews,
            @ForAll("databases") Database database) {
        Query expansion = ViewSet.parse(instance.viewsFile()).expand(Query.parse(overViews.toString()), BUDGET);
        assertEquals(
                overViews.answers(instance.materialise(database)).stream()
                        .map(ends -> new Pair("" + ends.source(), "" + ends.target()))
                        .toList(),
                List.copyOf(Evaluation.of(expansion).on(graph(database)).toSet()));
    }

    @Test
    void anExpansionKeepsTheViewsDeclarations() {
        ViewSet views = ViewSet.parse("PREFIX e: <e:>\nlabels u s t\nclass rail = {u, s}\ne:v = rail+\nrail2 = !rail");
        assertEquals("rail+/t", views.expand(Query.parse("e:v/rail2"), BUDGET).toString());
        assertThrows(InputException.class, () -> views.expand(Query.parse("rail"), BUDGET));
    }

    @Test
    void anExactRewritingExpandsToItsQuery() {
        ViewSet views = ViewSet.parse("e1 = a \n e2 = a/c*/b \n e3 = c");
        Query query = Query.parse("a/(b/a|c)*");
        Query rewriting = Query.of(Rewriting.maximal(query, views).toDfa().asNfa());
        assertTrue(views.expand(rewriting, BUDGET).isEquivalentTo(query, BUDGET));
        assertFalse(views.expand(Query.parse("e1/e3*"), BUDGET).isEquivalentTo(query, BUDGET));
    }

    @Test
    void aPartKeepsTheObjectsAndAllTuplesOfCompleteViews() {
        ViewSet views = ViewSet.parse("s = a \n exact x = b");
        Graph full = views.materialise(graph(Database.random(LABELS, 30, 80, 1)));
        Graph exact = full.filterLabels("x"::equals);
        int sound = full.edgeCount() - exact.edgeCount();
        assertEquals(exact, Extensions.part(views, full, tuple -> false));
        assertEquals(exact, Extensions.sample(views, full, 0, 1));
        assertEquals(full, Extensions.sample(views, full, 1, 1));

        Graph half = Extensions.sample(views, full, 0.5, 1);
        assertEquals(full.nodes(), half.nodes());
        assertEquals(exact.edgeCount() + Math.round(sound / 2.0), half.edgeCount());
        assertEquals(half, Extensions.part(views, full, half.edges()::contains));
        assertTrue(Extensions.sample(views, full, 0.7, 1).edges().containsAll(half.edges()));
        assertNotEquals(half, Extensions.sample(views, full, 0.5, 2));

        assertThrows(InputException.class, () -> Extensions.sample(views, full, Double.NaN, 1));
        assertThrows(InputException.class, () -> Extensions.part(ViewSet.parse("s = a"), full, tuple -> true));
    }
}
