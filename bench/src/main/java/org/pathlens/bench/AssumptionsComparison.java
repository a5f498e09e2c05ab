package org.pathlens.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pathlens.bench.measure.Figures;
import org.pathlens.bench.measure.MarkdownTable;
import org.pathlens.bench.measure.Plot;
import org.pathlens.bench.measure.Report;
import org.pathlens.bench.measure.Stopwatch;
import org.pathlens.bench.measure.Timing;
import org.pathlens.bench.workload.Graphs;
import org.pathlens.bench.workload.Workload;
import org.pathlens.certain.Semantics;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.View.Assumption;
import org.pathlens.rewriting.ViewSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "assumptions",
        description = "The sizes reached on dense graphs without regions, in a closed domain and with exact views.")
final class AssumptionsComparison extends Comparison {
    private static final List<String> LABELS = List.of("a", "b", "c");
    private static final List<Workload> PROBLEMS = List.of(
            new Workload("no stars", "a/b/c|b/a", "u = a/b\nv = b|c\nw = c/a\nx = a|c\n"),
            new Workload("stars, lossless", "a/(b|c)*", "u = a/b*\nv = b|c\nw = c+/a\n"),
            new Workload("stars, lossy", "a+/b|c+", "u = a|b\nv = (a|c)+\nw = (b|c)/a*\n"),
            new Workload("nested stars", "a/(b/a|c)*", "u = a/c*/b\nv = a|b\nw = c/c\n"),
            new Workload("inverses", "(a/^b)+/c", "u = a/^b\nv = a|c\nw = b/c*\n"));

    enum Variant {
        CLOSED_SOUND("closed domain, sound views", Semantics.CLOSED, Assumption.SOUND),
        CLOSED_EXACT("closed domain, exact views", Semantics.CLOSED, Assumption.EXACT),
        OPEN_EXACT("open domain, exact views", Semantics.OPEN, Assumption.EXACT);

        final String title;
        final Semantics semantics;
        final Assumption assumption;

        Variant(String title, Semantics semantics, Assumption assumption) {
            this.title = title;
            this.semantics = semantics;
            this.assumption = assumption;
        }
    }

    @Option(
            names = "--settings",
            split = ",",
            paramLabel = "NAME",
            description = "Of closed_sound, closed_exact, open_exact (default: all).")
    private List<Variant> variants = List.of(Variant.values());

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description = "Numbers of objects, rising (default: closed 10 to 400, open 5 to 400).")
    private @Nullable List<Integer> sizes;

    @Option(names = "--densities", split = ",", paramLabel = "D", description = "Edges per object (default: 1,2,3).")
    private List<Double> densities = List.of(1.0, 2.0, 3.0);

    @Option(names = "--databases", paramLabel = "N", description = "Seeds for each size (default: 3).")
    private int databases = 3;

    @Option(names = "--possible", description = "Find the possible answers, not the certain ones.")
    private boolean possible;

    @Override
    Report run() throws Exception {
        positive(databases, "--databases");
        Stopwatch stopwatch = stopwatch(60);
        for (Variant variant : variants) {
            stopwatch.warmUp(budget -> answer(variant, PROBLEMS.get(1), database(8, 1, 0), stopwatch));
        }
        Report report =
                new Report(Plot.against("objects", "All " + kind() + " answers: the slowest database of each size"));
        MarkdownTable reached =
                report.table("setting", "views", "edges per object", "objects reached", "slowest", "next size");
        report.paragraph(PROBLEMS.stream()
                .map(problem -> "- %s: the query `%s` and the views `%s`"
                        .formatted(
                                problem.name(),
                                problem.queryText(),
                                problem.viewsText().strip().replace("\n", "`, `")))
                .collect(Collectors.joining("\n")));
        MarkdownTable details = report.table(
                "setting",
                "views",
                "edges per object",
                "objects",
                kind() + " pairs",
                "of the database's",
                "median",
                "slowest");
        for (Variant variant : variants) {
            for (Workload problem : PROBLEMS) {
                for (double density : densities) {
                    grow(variant, problem, density, stopwatch, reached, details, report.plot());
                }
            }
        }
        report.paragraph(
                ("The extension is all that the views give on a random database with three labels, and has all its"
                                + " nodes as objects. A size is reached if all pairs of each of %d databases are found within %s; each"
                                + " is run once, in a warm JVM. Pairs are summed over the databases. The chain rewriting, certain, the database's, possible was checked.")
                        .formatted(seeds(), Figures.limit(stopwatch.limit())));
        return report;
    }

    private void grow(
            Variant variant,
            Workload problem,
            double density,
            Stopwatch stopwatch,
            MarkdownTable reached,
            MarkdownTable details,
            Plot plot)
            throws Exception {
        int largest = 0;
        String itsTime = "";
        String next = "not tried";
        for (int size : sizes(variant)) {
            List<Timing<Answers>> runs = new ArrayList<>();
            long inDatabases = 0;
            while (runs.size() < seeds() && runs.stream().allMatch(Timing::isFinished)) {
                Graph database = database(positive(size, "--sizes"), density, runs.size());
                inDatabases += Evaluation.of(problem.query()).on(database).count();
                runs.add(answer(variant, problem, database, stopwatch));
            }
            Timing<Answers> last = runs.get(runs.size() - 1);
            if (!last.isFinished()) {
                plot.add(variant.title, size, last);
                next = size + ": " + last;
                break;
            }
            Timing<Answers> slowest = Collections.max(runs, Comparator.comparingDouble(Timing::seconds));
            plot.add(variant.title, size, slowest);
            details.row(
                    variant.title,
                    problem.name(),
                    density,
                    size,
                    runs.stream()
                            .mapToLong(run -> run.result().orElseThrow().count())
                            .sum(),
                    inDatabases,
                    Figures.time(
                            Figures.median(runs.stream().map(Timing::seconds).toList())),
                    slowest);
            largest = size;
            itsTime = slowest.text();
        }
        reached.row(variant.title, problem.name(), density, largest, itsTime, next);
    }

    /** Times and checks one problem. */
    private Timing<Answers> answer(Variant variant, Workload problem, Graph database, Stopwatch stopwatch)
            throws Exception {
        ViewSet views = ViewSet.of(problem.views().views().stream()
                .map(view -> new View(view.name(), view.definition(), variant.assumption))
                .toList());
        // An object that is in no tuple may still lie on the path of one, so a closed domain must have it.
        Graph.Builder objects = Graph.builder();
        database.nodes().forEach(objects::addNode);
        views.materialise(database)
                .edges()
                .forEach(tuple -> objects.addEdge(tuple.source(), tuple.label(), tuple.target()));
        Graph extension = objects.build();
        ViewedDatabase viewed =
                new ViewedDatabase(problem.query(), views, variant.semantics, possible, extension, database);
        Timing<Answers> timing = stopwatch.once(viewed::answer);
        timing.result().ifPresent(viewed::check);
        return timing;
    }

    private Graph database(int objects, double density, int number) {
        return Graphs.random(objects, (int) Math.round(density * objects), LABELS, seed + number);
    }

    private String kind() {
        return possible ? "possible" : "certain";
    }

    private int seeds() {
        return quick ? 1 : databases;
    }

    private List<Integer> sizes(Variant variant) {
        if (sizes != null) {
            return sizes;
        }
        List<Integer> all = variant.semantics == Semantics.CLOSED
                ? List.of(10, 20, 30, 40, 50, 100, 200, 400)
                : List.of(5, 10, 15, 20, 30, 50, 100, 200, 400);
        return quick ? all.subList(0, 2) : all;
    }
}
