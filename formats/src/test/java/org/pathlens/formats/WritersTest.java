package org.pathlens.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;

class WritersTest {
    private static String sql(String query, String views, SqlTables tables) {
        return Sql.of(Rewriting.maximal(Query.parse(query), ViewSet.parse(views)), tables);
    }

    @Test
    void sqlQuotesNamesAndHidesNoTable() {
        String sql =
                sql("a", "\"it's\" = a", SqlTables.single("my\"schema.Moves").withColumns(List.of("s", "l", "t")));
        assertTrue(sql.contains("FROM \"my\"\"schema\".\"Moves\" AS t WHERE t.\"s\" IS NOT NULL"), sql);
        assertTrue(sql.contains("VALUES (0, 'it''s', 0, 1)"), sql);
        assertTrue(sql.contains("  moves_(source,"), sql);
    }

    @Test
    void sqlReadsOnlyTheTablesThatItNeeds() {
        String views = "u = a \n v = b \n complete w = a";
        String some = sql("a+", views, SqlTables.perView());
        assertTrue(some.contains("FROM \"u\""), some);
        assertFalse(some.contains("\"v\"") || some.contains("\"w\""), some);
        String all = sql("a*", views, SqlTables.perView());
        assertTrue(all.contains("FROM \"v\"") && all.contains("FROM \"w\"") && !all.contains("(0, 'w'"), all);
        assertTrue(sql("c", views, SqlTables.perView()).endsWith("WHERE 1 = 0;\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"v = a \n V = a", "\"\" = a", "\"x\\u0000\" = a", "\"\\uD800\" = a", "%1$s1 = a \n %1$s2 = a"})
    void sqlRefusesTablesThatItCannotName(String views) {
        assertThrows(InputException.class, () -> sql("a", views.formatted("v".repeat(63)), SqlTables.perView()));
    }

    @Test
    void aDrawingHasEveryInitialState() {
        Nfa automaton = Nfa.builder(Alphabet.of(List.of("a")))
                .addStates(3)
                .initial(1)
                .initial(2)
                .build();
        assertEquals(
                List.of("  start -> q1 [label=\"\"];", "  start -> q2 [label=\"\"];"),
                AutomatonDot.of(automaton, "")
                        .lines()
                        .filter(line -> line.contains("->"))
                        .toList());
    }

    @Test
    void aDrawingHasNodesWithoutEdges() {
        Graph graph = Graph.builder().addNode("alone").addEdge("x", "a", "y").build();
        String plain = GraphDot.of(graph, "");
        assertTrue(plain.contains("n0 [label=\"alone\"") && plain.contains("n1 -> n2 [label=\"a\"]"), plain);
        String marked = GraphDot.of(List.of(new Edge("x", "a", "y")), Map.of("z", "?v"), "");
        assertTrue(marked.contains("n0 [label=\"z\\n?v\""), marked);
    }

    @Test
    void everyDrawingClosesItsBraces() {
        GraphDot.Marked marked = new GraphDot.Marked(List.of(new Edge("x", "a", "y")), new Pair("x", "y"));
        for (String dot : List.of(
                AutomatonDot.of(Query.parse("a+").toNfa(), "title"),
                GraphDot.of(marked, "title"),
                GraphDot.of(Map.of("first", marked, "second", marked), "title"))) {
            assertTrue(dot.startsWith("digraph {") && dot.endsWith("}\n"), dot);
            assertEquals(dot.replace("{", "").length(), dot.replace("}", "").length(), dot);
        }
    }
}
