package org.pathlens.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.bench.baseline.GraphEngine;
import org.pathlens.bench.measure.Figures;
import org.pathlens.bench.measure.MarkdownTable;
import org.pathlens.bench.measure.Plot;
import org.pathlens.bench.measure.Report;
import org.pathlens.bench.measure.Stopwatch;
import org.pathlens.bench.measure.Timing;
import org.pathlens.bench.workload.Conjunction;
import org.pathlens.bench.workload.Graphs;
import org.pathlens.conjunctive.ConjunctiveEvaluation;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.graph.Graph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "joins", description = "Counting the rows of whole queries, against DuckDB and Kuzu.")
final class JoinComparison extends Comparison {
    /** A query, and the variable that its variant replaces by a constant. */
    private record Shape(String name, Conjunction query, String fixed) {}

    private record Case(String name, Graph graph, Conjunction query) {}

    private static final List<Shape> FLIGHTS = List.of(
            new Shape("triangles", Conjunction.of("?a ?b ?c", "?a AA|US ?b", "?b AA|US ?c", "?c AA|US ?a"), "?a"),
            new Shape("out and back", Conjunction.of("?a ?b", "?a AA+ ?b", "?b LH ?m", "?m LH ?a"), "?a"),
            new Shape("four-cycles", Conjunction.of("?a ?c", "?a AA ?b", "?b LH ?c", "?c US ?d", "?d AA ?a"), "?a"));
    private static final List<Shape> WORDS = List.of(
            new Shape(
                    "part and kind",
                    Conjunction.of("?a ?b", "?a _part_of+ ?b", "?a _hypernym+ ?c", "?b _hypernym+ ?c"),
                    "?b"),
            new Shape(
                    "inherited parts",
                    Conjunction.of(
                            "?a ?b ?c ?d", "?a _hypernym+ ?b", "?c _hypernym+ ?d", "?a _part_of ?c", "?b _part_of ?d"),
                    "?d"),
            new Shape(
                    "two lines of descent",
                    Conjunction.of(
                            "?a",
                            "?a _hypernym ?m",
                            "?m _hypernym ?c",
                            "?a _hypernym ?n",
                            "?n _hypernym ?o",
                            "?o _hypernym+ ?c"),
                    "?c"));
    private static final List<Shape> GENERATED = List.of(
            new Shape("triangles", Conjunction.of("?a ?b ?c", "?a p|q ?b", "?b p|q ?c", "?c p|q ?a"), "?a"),
            new Shape("out and back", Conjunction.of("?a ?b", "?a p+ ?b", "?b q ?m", "?m q ?a"), "?a"));

    @Option(names = "--openflights", paramLabel = "FILE", description = "OpenFlights' routes, labelled by airline.")
    private @Nullable Path openFlights;

    @Option(names = "--wn18", paramLabel = "FILE", description = "WN18. With neither graph, a random one is used.")
    private @Nullable Path wn18;

    @Option(names = "--peers", split = ",", paramLabel = "NAME", description = "Of duckdb, kuzu (default: both).")
    private List<String> peerNames = List.of("duckdb", "kuzu");

    @Override
    Report run() throws Exception {
        Stopwatch stopwatch = stopwatch(20);
        List<GraphEngine> peers = PeerRace.peers(peerNames, this);
        List<Case> cases = cases();
        Report report = new Report(Plot.ofCases("Counting the rows of a whole query"));
        List<Timing<Long>> ours = new ArrayList<>();
        stopwatch.warmUp(
                budget -> cases.stream().mapToLong(each -> count(each, budget)).sum());
        for (Case each : cases) {
            ours.add(stopwatch.median(budget -> count(each, budget)));
            note("Pathlens", each, ours, report);
        }
        List<List<Timing<Long>>> theirs = new ArrayList<>();
        for (GraphEngine peer : peers) {
            theirs.add(time(peer, cases, ours, stopwatch, report));
        }
        tabulate(cases, ours, peers, theirs, report);
        report.paragraph("A ratio is the faster peer's time over Pathlens's. Each peer is tried with one join of all"
                + " atoms and with bindings passed from atom to atom, and the faster way is timed. The constant of a"
                + " variant is the node that has the most rows. All counts that were finished agree. "
                + stopwatch.method());
        return report;
    }

    private static long count(Case each, Budget budget) {
        return ConjunctiveEvaluation.of(ConjunctiveQuery.parse(each.query().toString()), budget)
                .on(each.graph())
                .count();
    }

    private List<Timing<Long>> time(
            GraphEngine peer, List<Case> cases, List<Timing<Long>> ours, Stopwatch stopwatch, Report report)
            throws Exception {
        List<Timing<Long>> timings = new ArrayList<>();
        for (Case each : cases) {
            GraphEngine.Loaded loaded = peer.load(each.graph());
            try {
                List<GraphEngine.Formulation> ways = loaded.formulations(each.query());
                if (ways.isEmpty()) {
                    throw usageError(peer.name() + " is not set up for whole queries");
                }
                timings.add(PeerRace.fastest(ways, ours.get(timings.size()), each.name(), stopwatch));
                note(peer.name(), each, timings, report);
            } finally {
                loaded.close();
            }
        }
        return timings;
    }

    private static void note(String system, Case each, List<Timing<Long>> timings, Report report) {
        Timing<Long> last = timings.get(timings.size() - 1);
        report.plot().add(system, each.name(), last);
        System.err.println("  " + system + " on " + each.name() + ": " + last);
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
            int nodes = quick ? 100 : 1000;
            add(Graphs.random(nodes, 12 * nodes, List.of("p", "q"), seed), GENERATED, cases);
        }
        return cases;
    }

    private void add(Graph graph, List<Shape> shapes, List<Case> cases) {
        for (Shape shape : shapes) {
            Conjunction query = shape.query();
            Map<String, Integer> rows = new HashMap<>();
            List<String> columns = Stream.concat(Stream.of(shape.fixed()), query.selected().stream())
                    .distinct()
                    .toList();
            ConjunctiveEvaluation.of(ConjunctiveQuery.parse(new Conjunction(columns, query.atoms()).toString()))
                    .on(graph)
                    .forEach(row -> rows.merge(row.get(0), 1, Integer::sum));
            if (rows.isEmpty()) {
                throw usageError("the graph has no row of " + query);
            }
            String node = Collections.max(rows.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            cases.add(new Case(shape.name(), graph, query));
            cases.add(new Case(
                    shape.name() + ", " + shape.fixed() + " = " + node, graph, query.with(shape.fixed(), node)));
        }
    }

    private static void tabulate(
            List<Case> cases,
            List<Timing<Long>> ours,
            List<GraphEngine> peers,
            List<List<Timing<Long>>> theirs,
            Report report) {
        List<String> header = new ArrayList<>(List.of("query", "rows", "Pathlens"));
        peers.forEach(peer -> header.add(peer.name()));
        header.add("ratio");
        MarkdownTable table = report.table(header.toArray(String[]::new));
        List<Timing<Long>> best = new ArrayList<>();
        for (Case each : cases) {
            int position = best.size();
            Timing<Long> own = ours.get(position);
            List<Timing<Long>> others =
                    theirs.stream().map(peer -> peer.get(position)).toList();
            best.add(Collections.min(others, Comparator.comparingDouble(Timing::seconds)));
            List<Object> row = new ArrayList<>(
                    List.of(each.name(), own.result().map(Figures::count).orElse("unknown"), own));
            row.addAll(others);
            row.add(best.get(position).ratioTo(own));
            table.row(row.toArray());
        }
        List<Object> mean = new ArrayList<>(Collections.nCopies(header.size(), ""));
        mean.set(0, "geometric mean");
        mean.set(header.size() - 1, PeerRace.meanRatio(best, ours));
        table.row(mean.toArray());
    }
}
