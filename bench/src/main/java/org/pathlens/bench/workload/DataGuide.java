package org.pathlens.bench.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pathlens.graph.Graph;
import org.pathlens.testkit.Instance;
import org.pathlens.testkit.OnlineStores;

/** The testkit's {@link OnlineStores} as workloads and graphs. */
public final class DataGuide {
    private DataGuide() {}

    /** Returns sets of 40 views, each with a query, named by their numbers. */
    public static List<Workload> sets(int count, long seed) {
        List<Workload> sets = new ArrayList<>();
        for (Instance instance : OnlineStores.instances(count, seed)) {
            String name = String.format(Locale.ROOT, "%02d", sets.size() + 1);
            sets.add(new Workload(name, instance.query().toString(), instance.viewsFile() + "\n"));
        }
        return sets;
    }

    /** Returns a database of about the given number of objects. */
    public static Graph database(int objects, long seed) {
        Graph.Builder graph = Graph.builder();
        OnlineStores.database(objects, seed).arcs().forEach(Graphs.naming(graph::addEdge));
        return graph.build();
    }
}
