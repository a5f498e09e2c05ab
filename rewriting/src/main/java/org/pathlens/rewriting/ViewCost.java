package org.pathlens.rewriting;

import org.pathlens.automata.Budget;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;

/** What it costs to use a view. A choice of views costs the sum. Only views that may help are asked about, once each. */
@FunctionalInterface
public interface ViewCost {
    /** Returns a view's cost, which is not negative. */
    long of(View view);

    /** Returns the cost of 1 for every view, under which the cheapest views are the fewest. */
    static ViewCost unit() {
        return view -> 1;
    }

    /** Returns the number of tuples that each view has in an extension. */
    static ViewCost tuplesIn(Graph extension) {
        long[] counts = new long[extension.labels().size()];
        Adjacency tuples = extension.outgoing();
        for (int tuple = 0; tuple < extension.edgeCount(); tuple++) {
            counts[tuples.label(tuple)]++;
        }
        return view -> extension.label(view.name()) < 0 ? 0 : counts[extension.label(view.name())];
    }

    /** Returns the number of tuples that each view would have if it were materialised on a database. */
    static ViewCost tuplesOn(Graph database, Budget budget) {
        return view -> Evaluation.of(view.definition(), budget).on(database).count();
    }
}
