package org.pathlens.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Query;
import org.pathlens.bench.baseline.GraphEngine;
import org.pathlens.bench.measure.Figures;
import org.pathlens.bench.measure.MarkdownTable;
import org.pathlens.bench.measure.Plot;
import org.pathlens.bench.measure.Report;
import org.pathlens.bench.measure.Stopwatch;
import org.pathlens.bench.measure.Timing;
import org.pathlens.bench.workload.Chain;
import org.pathlens.bench.workload.Chain.Link;
import org.pathlens.bench.workload.Graphs;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "eval", description = "Counting all pairs of path queries, against DuckDB, Jena and Kuzu.")
final class EvalComparison extends Comparison {
    private static final List<Chain> FLIGHTS = List.of(
            Chain.of(Link.of("AA", "UA", "DL").plus()),
            Chain.of(Link.of("AC").star(), Link.of("LH").times(0, 1)),
            Chain.of(
                    Link.of("LH", "UA", "AC").plus(),
                    Link.of("FR").backwards(),
                    Link.of("U2").star()));
    private static final List<Chain> WORDS = List.of(
            Chain.of(Link.of("_hypernym").plus()),
            Chain.of(
                    Link.of("_hypernym").star(),
                    Link.of("_part_of"),
                    Link.of("_hyponym").star()),
            Chain.of(Link.of("_hypernym", "_instance_hypernym", "_part_of").plus()),
            Chain.of(Link.of("_derivationally_related_form", "_hypernym").times(1, 4)));
    private static final List<Chain> GENERATED = List.of(
            Chain.of(Link.of("a", "b").plus()),
            Chain.of(Link.of("a").star(), Link.of("b").backwards(), Link.of("c").times(0, 1)),
            Chain.of(Link.of("a", "c").times(1, 4)));

    @Option(names = "--openflights", paramLabel = "FILE", description = "OpenFlights' routes, labelled by airline.")
    private @Nullable Path openFlights;

    @Option(names = "--wn18", paramLabel = "FILE", description = "WN18. With neither graph, a random one is used.")
    private @Nullable Path wn18;

    @Option(names = "--peers", split = ",", paramLabel = "NAME", description = "Of duckdb, jena, kuzu (default: all).")
    private @Nullable List<String> peerNames;

    /** One query on one graph, with the times of Pathlens and then of each peer. */
    private record Case(Graph graph, Chain query, List<Timing<Long>> timings) {}

    @Override
    Report run() throws Exception {
        Stopwatch stopwatch = stopwatch(60);
        List<GraphEngine> peers = PeerRace.peers(peerNames, this);
        List<Case> cases = cases();
        Report report = new Report(Plot.ofCases("Counting all pairs of a path query"));
        for (Case each : cases) {
            String text = each.query().toString();
            Timing<Long> timing = stopwatch.median(budget ->
                    Evaluation.of(Query.parse(text), budget).on(each.graph()).count());
            record("Pathlens", each, timing, report);
        }
        for (GraphEngine peer : peers) {
            for (Case each : cases) {
                GraphEngine.Loaded loaded = peer.load(each.graph());
                try {
                    Timing<Long> timing = PeerRace.fastest(
                            loaded.formulations(each.query()),
                            each.timings().get(0),
                            each.query().toString(),
                            stopwatch);
                    record(peer.name(), each, timing, report);
                } finally {
                    loaded.close();
                }
            }
        }
        tabulate(cases, peers, report);
        report.paragraph(
                "A ratio is the peer's time over Pathlens's. Where a peer has several ways to put a query, each"
                        + " is tried and the fastest is timed. All counts that were finished agree. "
                        + stopwatch.method());
        return report;
    }

    private List<Case> cases() throws IOException {
        List<Case> cases = new ArrayList<>();
        if (openFlights != null) {
            add(Graphs.read(openFlights), FLIGHTS, cases);
        }
        if (wn18 != null) {
            add(Graphs.read(wn18), WORDS, cases);
        }
        if (cases.isEmpty()) {
            int nodes = quick ? 200 : 1500;
            add(Graphs.random(nodes, 3 * nodes, List.of("a", "b", "c"), seed), GENERATED, cases);
        }
        return cases;
    }

    private void add(Graph graph, List<Chain> queries, List<Case> cases) {
        Graph used = quick ? Graphs.sample(graph, Math.min(1, 10_000.0 / graph.edgeCount()), seed) : graph;
        for (Chain query : queries) {
            for (Link link : query.links()) {
                if (!used.labels().containsAll(link.labels())) {
                    throw usageError("the graph for " + query + " lacks one of the labels " + link.labels());
                }
            }
            cases.add(new Case(used, query, new ArrayList<>()));
        }
    }

    private static void record(String system, Case each, Timing<Long> timing, Report report) {
        each.timings().add(timing);
        report.plot().add(system, each.query().toString(), timing);
        System.err.println("  " + system + " on " + each.query() + ": " + timing);
    }

    private static void tabulate(List<Case> cases, List<GraphEngine> peers, Report report) {
        MarkdownTable table = report.table(Stream.concat(
                        Stream.of("query", "pairs", "Pathlens"),
                        peers.stream().flatMap(peer -> Stream.of(peer.name(), "ratio")))
                .toArray(String[]::new));
        for (Case each : cases) {
            Timing<Long> ours = each.timings().get(0);
            List<Object> row = new ArrayList<>(List.of(
                    "`" + each.query() + "`", ours.result().map(Figures::count).orElse("unknown"), ours));
            each.timings().stream().skip(1).forEach(peer -> row.addAll(List.of(peer, peer.ratioTo(ours))));
            table.row(row.toArray());
        }
        List<Object> means = new ArrayList<>(List.of("geometric mean", "", ""));
        for (int peer = 1; peer <= peers.size(); peer++) {
            means.addAll(List.of("", PeerRace.meanRatio(column(cases, peer), column(cases, 0))));
        }
        table.row(means.toArray());
    }

    private static List<Timing<Long>> column(List<Case> cases, int system) {
        return cases.stream().map(each -> each.timings().get(system)).toList();
    }
}
