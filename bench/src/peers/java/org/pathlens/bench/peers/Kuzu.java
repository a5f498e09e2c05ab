package org.pathlens.bench.peers;

import com.kuzudb.Connection;
import com.kuzudb.Database;
import com.kuzudb.FlatTuple;
import com.kuzudb.QueryResult;
import com.kuzudb.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathlens.bench.baseline.GraphEngine;
import org.pathlens.bench.workload.Chain;
import org.pathlens.bench.workload.Chain.Link;
import org.pathlens.bench.workload.Conjunction;
import org.pathlens.graph.Graph;

/**
 * Kuzu in memory, on all processors, with one table of relationships for each label. Cypher matches paths, not pairs,
 * and an unbounded walk never ends on a cycle, so reachability is put as a search for shortest paths.
 */
public final class Kuzu implements GraphEngine {
    /** Kuzu wants a bound on every repetition. If a graph needed a longer path, the counts would differ. */
    static final int MAX_DEPTH = 100;

    @Override
    public String name() {
        return "Kuzu";
    }

    @Override
    public Loaded load(Graph graph) {
        Database database = new Database(":memory:");
        Connection connection = new Connection(database);
        execute(connection, "CALL var_length_extend_max_depth = " + MAX_DEPTH);
        execute(connection, "CREATE NODE TABLE Node (id INT64 PRIMARY KEY)");
        execute(connection, "COPY Node FROM (UNWIND range(0, " + (graph.nodeCount() - 1) + ") AS id RETURN id)");
        return new Loaded() {
            @Override
            public List<Formulation> formulations(Chain query) throws IOException {
                List<String> labels = query.links().stream()
                        .flatMap(link -> link.labels().stream())
                        .distinct()
                        .toList();
                return prepare(labels, byShortestPaths(query, graph), byWalks(query, graph));
            }

            @Override
            public List<Formulation> formulations(Conjunction query) throws IOException {
                CypherJoins joins = new CypherJoins(query, graph);
                return prepare(query.labels(), joins.passingNodes(), joins.passingIds(), joins.inOneMatch());
            }

            /** Only the labels that are asked for need a table. */
            private List<Formulation> prepare(List<String> labels, String... texts) throws IOException {
                for (String label : labels) {
                    copy(graph, label, connection);
                }
                return Stream.of(texts)
                        .<Formulation>map(text -> limit -> count(connection, text, limit))
                        .toList();
            }

            @Override
            public void close() {
                connection.close();
                database.close();
            }
        };
    }

    private static void copy(Graph graph, String label, Connection connection) throws IOException {
        Path file = Files.createTempFile("pathlens-bench", ".csv");
        try {
            Files.write(
                    file,
                    graph.edges().stream()
                            .filter(edge -> edge.label().equals(label))
                            .map(edge -> graph.node(edge.source()) + "," + graph.node(edge.target()))
                            .toList());
            execute(connection, "CREATE REL TABLE " + table(label, graph) + " (FROM Node TO Node)");
            execute(connection, "COPY " + table(label, graph) + " FROM '" + file + "' (HEADER = false)");
        } finally {
            Files.delete(file);
        }
    }

    private static String table(String label, Graph graph) {
        return "Label" + graph.label(label);
    }

    /** The query as one pattern, which is best where there are few walks between two nodes. */
    private static String byWalks(Chain query, Graph graph) {
        return query.links().stream()
                .map(link -> arrow(link, "*" + link.min() + ".." + Math.min(link.max(), MAX_DEPTH), graph))
                .collect(Collectors.joining(
                        "(:Node)",
                        "MATCH (a:Node)",
                        "(b:Node) WITH DISTINCT a.id AS origin, b.id AS here RETURN count(*)"));
    }

    /** Moves distinct pairs on link by link. A shortest path has an edge or more and never returns to its start. */
    private static String byShortestPaths(Chain query, Graph graph) {
        StringBuilder text = new StringBuilder("MATCH (a:Node) WITH a.id AS origin, a.id AS here ");
        for (Link link : query.links()) {
            for (int step = 0; step < link.min(); step++) {
                text.append("MATCH (x:Node {id: here})%s(y:Node) WITH DISTINCT origin, y.id AS here "
                        .formatted(arrow(link, "", graph)));
            }
            if (link.max() > link.min()) {
                int more = Math.min(link.max() - link.min(), MAX_DEPTH);
                text.append(("OPTIONAL MATCH (x:Node {id: here})%s(y:Node) UNWIND [here, coalesce(y.id, here)] AS next"
                                + " WITH DISTINCT origin, next AS here ")
                        .formatted(arrow(link, more == 1 ? "" : "* SHORTEST 1.." + more, graph)));
            }
        }
        return text + "RETURN count(*)";
    }

    static String arrow(Link link, String repetition, Graph graph) {
        String edge = link.labels().stream()
                .map(label -> table(label, graph))
                .collect(Collectors.joining("|", "-[:", (repetition.equals("*1..1") ? "" : repetition) + "]-"));
        return link.inverse() ? "<" + edge : edge + ">";
    }

    private static void execute(Connection connection, String statement) {
        try (QueryResult result = connection.query(statement)) {
            if (!result.isSuccess()) {
                throw new IllegalStateException(statement + ": " + result.getErrorMessage());
            }
        }
    }

    private static long count(Connection connection, String cypher, Duration limit) throws TimeoutException {
        connection.setQueryTimeout(limit.toMillis());
        try (QueryResult result = connection.query(cypher)) {
            if (!result.isSuccess()) {
                if (result.getErrorMessage().contains("Interrupted")) {
                    throw new TimeoutException(result.getErrorMessage());
                }
                throw new IllegalStateException(cypher + ": " + result.getErrorMessage());
            }
            try (FlatTuple row = result.getNext();
                    Value count = row.getValue(0)) {
                return count.<Long>getValue();
            }
        }
    }
}
