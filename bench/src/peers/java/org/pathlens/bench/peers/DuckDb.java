package org.pathlens.bench.peers;

import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.bench.baseline.GraphEngine;
import org.pathlens.bench.measure.SqlCount;
import org.pathlens.bench.workload.Chain;
import org.pathlens.bench.workload.Conjunction;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

/**
 * DuckDB in memory, on all processors: a recursive query over the product of the graph with the query's minimal
 * deterministic automaton. Nodes and labels are integers, and so is a pair of a node and a state.
 */
public final class DuckDb implements GraphEngine {
    @Override
    public String name() {
        return "DuckDB";
    }

    @Override
    public Loaded load(Graph graph) throws SQLException {
        DuckDBConnection connection = (DuckDBConnection) DriverManager.getConnection("jdbc:duckdb:");
        try (Statement statement = connection.createStatement()) {
            statement.execute("SET preserve_insertion_order = false");
            statement.execute("CREATE TABLE appended (source INTEGER, label INTEGER, target INTEGER)");
            try (DuckDBAppender rows = connection.createAppender("main", "appended")) {
                for (Edge edge : graph.edges()) {
                    rows.beginRow()
                            .append(graph.node(edge.source()))
                            .append(graph.label(edge.label()))
                            .append(graph.node(edge.target()))
                            .endRow();
                }
            }
            statement.execute("CREATE TABLE edge AS SELECT * FROM appended ORDER BY label, source");
            statement.execute("ANALYZE");
        }
        return new Loaded() {
            @Override
            public List<Formulation> formulations(Chain query) {
                return List.of(limit -> SqlCount.of(connection, sql(query, graph), limit));
            }

            @Override
            public List<Formulation> formulations(Conjunction query) {
                String bound = new SqlJoins(query, graph).passingBindings();
                String whole = new SqlJoins(query, graph).inOneJoin();
                return List.of(
                        limit -> SqlCount.of(connection, bound, limit), limit -> SqlCount.of(connection, whole, limit));
            }

            @Override
            public void close() throws SQLException {
                connection.close();
            }
        };
    }

    private static String sql(Chain query, Graph graph) {
        Budget budget = Budget.standard();
        Nfa automaton = Query.parse(query.toString())
                .toNfa()
                .determinise(budget)
                .minimise(budget)
                .asNfa();
        int states = automaton.stateCount();
        List<String> steps = new ArrayList<>();
        automaton.forEachTransition((from, letter, to) ->
                steps.add("SELECT %s * %d + %d AS tail, %s * %d + %d AS head FROM edge WHERE label IN (%s)"
                        .formatted(
                                Alphabet.isInverse(letter) ? "target" : "source",
                                states,
                                from,
                                Alphabet.isInverse(letter) ? "source" : "target",
                                states,
                                to,
                                list(automaton.alphabet().labels(Alphabet.classOf(letter)).stream()
                                        .mapToInt(graph::label)))));
        int[] accepting =
                IntStream.range(0, states).filter(automaton::isAccepting).toArray();
        // Nodes that only the empty word joins to themselves are counted without being listed.
        boolean emptyWord = automaton.isAccepting(0);
        return """
                WITH RECURSIVE step AS MATERIALIZED (SELECT DISTINCT tail, head FROM (%1$s)),
                reach(origin, vertex) AS (
                    SELECT tail // %2$d, head FROM step WHERE tail %% %2$d = 0
                    UNION
                    SELECT origin, head FROM reach JOIN step ON vertex = tail)
                SELECT count(*) + %3$d FROM (
                    SELECT %4$s origin, vertex // %2$d FROM reach WHERE vertex %% %2$d IN (%5$s) %6$s)
                """.formatted(
                        String.join(" UNION ALL ", steps),
                        states,
                        emptyWord ? graph.nodeCount() : 0,
                        accepting.length > 1 ? "DISTINCT" : "",
                        list(Arrays.stream(accepting)),
                        emptyWord ? "AND origin <> vertex // " + states : "");
    }

    private static String list(IntStream numbers) {
        return numbers.mapToObj(Integer::toString).collect(Collectors.joining(", "));
    }
}
