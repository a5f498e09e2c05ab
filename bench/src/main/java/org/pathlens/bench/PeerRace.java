package org.pathlens.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.pathlens.bench.baseline.GraphEngine;
import org.pathlens.bench.baseline.GraphEngine.Formulation;
import org.pathlens.bench.measure.Figures;
import org.pathlens.bench.measure.Mismatch;
import org.pathlens.bench.measure.Stopwatch;
import org.pathlens.bench.measure.Timing;

/** Finds other graph engines, and times each at its best. */
final class PeerRace {
    private PeerRace() {}

    /** The peers with the given names, or all. */
    static List<GraphEngine> peers(@Nullable List<String> names, Comparison comparison) {
        Map<String, GraphEngine> known = new LinkedHashMap<>();
        ServiceLoader.load(GraphEngine.class)
                .forEach(peer -> known.put(peer.name().toLowerCase(Locale.ROOT), peer));
        if (known.isEmpty()) {
            throw comparison.usageError("the peers are not on the class path; start this with \"bench/run\"");
        }
        List<GraphEngine> peers = new ArrayList<>();
        for (String name : names == null ? known.keySet() : names) {
            GraphEngine peer = known.get(name.toLowerCase(Locale.ROOT));
            if (peer == null) {
                throw comparison.usageError("there is no peer " + name + ", only " + String.join(", ", known.keySet()));
            }
            peers.add(peer);
        }
        return peers;
    }

    /** Tries each way to put a query, checks its count against ours, and times the fastest. */
    static Timing<Long> fastest(List<Formulation> formulations, Timing<Long> ours, String query, Stopwatch stopwatch)
            throws Exception {
        Formulation best = formulations.get(0);
        if (formulations.size() > 1) {
            Timing<Long> bestTrial = trial(best, ours, query, stopwatch);
            for (Formulation other : formulations.subList(1, formulations.size())) {
                // What needs much longer than the best so far need not be waited for.
                Duration enough = Duration.ofSeconds(1 + (long) (2 * bestTrial.seconds()));
                Stopwatch shorter = enough.compareTo(stopwatch.limit()) < 0 ? stopwatch.withLimit(enough) : stopwatch;
                Timing<Long> trial = trial(other, ours, query, shorter);
                if (trial.isFinished() && (!bestTrial.isFinished() || trial.seconds() < bestTrial.seconds())) {
                    best = other;
                    bestTrial = trial;
                }
            }
            if (!bestTrial.isFinished()) {
                return bestTrial;
            }
        }
        Formulation chosen = best;
        Timing<Long> timing = stopwatch.median(budget -> chosen.count(stopwatch.limit()));
        Mismatch.requireSameResult(ours, timing, "Pathlens and a peer on " + query);
        return timing;
    }

    private static Timing<Long> trial(Formulation formulation, Timing<Long> ours, String query, Stopwatch stopwatch)
            throws Exception {
        Timing<Long> trial = stopwatch.warmUp(budget -> formulation.count(stopwatch.limit()));
        Mismatch.requireSameResult(ours, trial, "Pathlens and a peer on " + query);
        return trial;
    }

    /** The geometric mean of their times over ours, case by case; a bound if some of theirs were stopped. */
    static String meanRatio(List<Timing<Long>> theirs, List<Timing<Long>> ours) {
        if (!ours.stream().allMatch(Timing::isFinished)) {
            return "unknown";
        }
        List<Double> ratios = new ArrayList<>();
        for (int i = 0; i < ours.size(); i++) {
            ratios.add(theirs.get(i).seconds() / ours.get(i).seconds());
        }
        return (theirs.stream().allMatch(Timing::isFinished) ? "" : "over ")
                + Figures.ratio(Figures.geometricMean(ratios));
    }
}
