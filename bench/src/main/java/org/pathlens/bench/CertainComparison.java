package org.pathlens.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.bench.baseline.Clingo;
import org.pathlens.bench.measure.Digest;
import org.pathlens.bench.measure.MarkdownTable;
import org.pathlens.bench.measure.Mismatch;
import org.pathlens.bench.measure.Plot;
import org.pathlens.bench.measure.Report;
import org.pathlens.bench.measure.Stopwatch;
import org.pathlens.bench.measure.Timing;
import org.pathlens.bench.workload.Airlines;
import org.pathlens.bench.workload.DataGuide;
import org.pathlens.bench.workload.Graphs;
import org.pathlens.bench.workload.Workload;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "certain", description = "All certain answers, against clingo and against answering by rewriting.")
final class CertainComparison extends Comparison {
    private static final String EXTENSION = "-partial.tsv.gz";

    @Option(
            names = "--store",
            paramLabel = "FOLDER",
            description = "Store sets: each NAME" + EXTENSION + " with its NAME.query and NAME.views.")
    private @Nullable Path store;

    @Option(
            names = "--flights",
            paramLabel = "FILE",
            description = "Tuples of first = AA, second = US, either = AA|US. With neither path, both are generated.")
    private @Nullable Path flights;

    @Option(
            names = "--call-size",
            paramLabel = "N",
            description = "One call of clingo takes sources until their runs have N steps (default: ${DEFAULT-VALUE}).")
    private int callSize = 3000;

    @Option(names = "--no-clingo", description = "Compare with the rewriting only.")
    private boolean withoutClingo;

    private record Case(String name, Workload workload, Graph extension) {}

    @Override
    Report run() throws Exception {
        positive(callSize, "--call-size");
        Stopwatch stopwatch = stopwatch(300);
        Report report = new Report(Plot.ofCases("All certain answers of sound views"));
        MarkdownTable table = report.table(
                "extension",
                "tuples",
                "pairs by rewriting",
                "certain pairs",
                "rewriting",
                "certain",
                "certain / rewriting",
                "clingo",
                "clingo / certain");
        for (Case each : cases()) {
            compare(each, stopwatch, table, report.plot());
        }
        report.paragraph("Every side lists all its pairs. clingo chooses a minimal crossing for each tuple and reasons"
                + " cautiously, on the part that a few sources reach, with one process on each processor; its time"
                + " includes the crossings and its driver. Where it finished, it found the same pairs. "
                + stopwatch.method());
        return report;
    }

    private void compare(Case each, Stopwatch stopwatch, MarkdownTable table, Plot plot) throws Exception {
        Workload workload = each.workload();
        Graph extension = quick ? Graphs.sample(each.extension(), 0.2, seed) : each.extension();
        Timing<Digest> rewriting =
                stopwatch.median(budget -> Digest.of(workload.rewriting(budget).on(extension)));
        Timing<Digest> certain = stopwatch.median(
                budget -> Digest.of(workload.certainAnswers(budget).on(extension)));
        plot.add("Pathlens, certain", each.name(), certain);
        plot.add("Pathlens, rewriting", each.name(), rewriting);
        Optional<Timing<Set<Pair>>> clingo = withoutClingo
                ? Optional.empty()
                : Optional.of(stopwatch.median(budget -> Clingo.certainAnswers(workload, extension, callSize, budget)));
        clingo.ifPresent(timing -> plot.add("clingo", each.name(), timing));
        if (certain.isFinished()) {
            Set<Pair> pairs =
                    workload.certainAnswers(Budget.standard()).on(extension).toSet();
            Mismatch.require(
                    pairs.containsAll(
                            workload.rewriting(Budget.standard()).on(extension).toSet()),
                    "the rewriting's answers on " + each.name() + " are certain");
            clingo.flatMap(Timing::result)
                    .ifPresent(found -> Mismatch.require(
                            found.equals(pairs),
                            "clingo's %d pairs on %s are Pathlens's %d"
                                    .formatted(found.size(), each.name(), pairs.size())));
        }
        table.row(
                each.name(),
                extension.edgeCount(),
                Digest.pairs(rewriting),
                Digest.pairs(certain),
                rewriting,
                certain,
                certain.ratioTo(rewriting),
                clingo.map(Timing::text).orElse("not run"),
                clingo.map(timing -> timing.ratioTo(certain)).orElse(""));
    }

    private List<Case> cases() throws IOException {
        List<Case> cases = new ArrayList<>();
        if (store != null) {
            for (Workload set : Workload.readAll(store)) {
                Path file = store.resolve(set.name() + EXTENSION);
                if (Files.exists(file)) {
                    cases.add(new Case("store " + set.name(), set, Graphs.read(file)));
                }
            }
            if (cases.isEmpty()) {
                throw usageError(store + " has no file named NAME" + EXTENSION);
            }
        }
        if (flights != null) {
            cases.add(new Case("flights", Airlines.TWO_LEGS, Graphs.read(flights)));
        }
        if (cases.isEmpty()) {
            Graph database = DataGuide.database(quick ? 1000 : 5000, seed);
            for (Workload set : DataGuide.sets(3, seed)) {
                Graph extension = Graphs.sample(set.views().materialise(database), 0.15, seed);
                cases.add(new Case("generated store " + set.name(), set, extension));
            }
            cases.add(new Case("generated flights", Airlines.TWO_LEGS, new Airlines(1000, 8, 1000, seed).extension()));
        }
        return cases;
    }
}
