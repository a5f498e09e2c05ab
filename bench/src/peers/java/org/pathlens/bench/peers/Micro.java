package org.pathlens.bench.peers;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.bench.workload.Airlines;
import org.pathlens.bench.workload.DataGuide;
import org.pathlens.bench.workload.Workload;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;

/** The three main operations on small generated workloads, to compare one version of Pathlens with another. */
@State(Scope.Benchmark)
public class Micro {
    private static final String QUERY = "(software|company/recommends/covers)+/^covers";

    @Param("1")
    public long seed;

    private Graph stores = Graph.of(List.of());
    private Graph feeds = stores;
    private List<Workload> sets = List.of();

    @Setup
    public void generate() {
        stores = DataGuide.database(10_000, seed);
        feeds = new Airlines(2000, 5, 2000, seed).extension();
        sets = DataGuide.sets(10, seed);
    }

    @Benchmark
    public long evaluateAllPairs() {
        return Evaluation.of(Query.parse(QUERY)).on(stores).count();
    }

    @Benchmark
    public long evaluateOneSource() {
        return Evaluation.of(Query.parse(QUERY))
                .on(stores, Endpoints.any().from(stores.nodes().get(0)))
                .count();
    }

    @Benchmark
    public int rewriteTenSets() {
        return sets.stream()
                .mapToInt(set -> set.rewriting(Budget.standard()).toDfa().stateCount())
                .sum();
    }

    @Benchmark
    public long answerByRewriting() {
        return Airlines.TWO_LEGS.rewriting(Budget.standard()).on(feeds).count();
    }

    @Benchmark
    public long answerCertainly() {
        return Airlines.TWO_LEGS.certainAnswers(Budget.standard()).on(feeds).count();
    }
}
