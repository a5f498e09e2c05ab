package org.pathlens.bench.baseline;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.pathlens.bench.workload.Chain;
import org.pathlens.bench.workload.Conjunction;
import org.pathlens.graph.Graph;

/** Another system that evaluates path queries. Those in {@code src/peers} are found as services. */
public interface GraphEngine {
    String name();

    /** Loads a graph into the system, with whatever indexes it keeps. */
    Loaded load(Graph graph) throws Exception;

    /** A graph inside the system. */
    interface Loaded {
        /** Returns the ways in which an expert might put the query, the most promising first. The fastest is timed. */
        List<Formulation> formulations(Chain query) throws Exception;

        /** Returns the same for a whole query, or no way if the system is not compared on those. */
        default List<Formulation> formulations(Conjunction query) throws Exception {
            return List.of();
        }

        /** Frees what the system holds. */
        void close() throws Exception;
    }

    /** One way to put a query. */
    interface Formulation {
        /**
         * Compiles and runs the query, and returns the number of distinct pairs or rows.
         *
         * @throws TimeoutException if that takes longer than the limit
         */
        long count(Duration limit) throws Exception;
    }
}
