package org.pathlens.certain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Query;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.ViewSet;

class RecurringStatesTest {
    /** On the shortest word one node ends the b and starts the d. On the path that fits, those are two objects. */
    @Test
    void oneInnerNodeOfAShortWordCanStandForSeveralObjects() {
        ViewSet views = ViewSet.parse("trip = a/b/c*/d\nexact vb = b\nexact vc = c\nexact vd = d");
        Graph extension = Graph.of(List.of(
                new Edge("x", "trip", "y"),
                new Edge("p", "vb", "q"),
                new Edge("q", "vc", "r"),
                new Edge("r", "vd", "y")));
        assertEquals(
                Set.of(new Pair("x", "p")),
                CertainAnswers.of(Query.parse("a"), views).on(extension).toSet());
    }
}
