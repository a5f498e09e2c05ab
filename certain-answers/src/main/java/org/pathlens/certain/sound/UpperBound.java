package org.pathlens.certain.sound;

import org.pathlens.graph.internal.Condensation;
import org.pathlens.graph.internal.IntStack;
import org.pathlens.graph.internal.Lanes;
import org.pathlens.graph.internal.Scope;

/**
 * One database that fits, whose answers hold all the certain ones. At first each tuple has its weakest choice. But the
 * same choice everywhere can carry runs along a whole chain, which mixed choices end after a few tuples. So where many
 * targets stay open, the other database is tried, and the better one is kept. A trial evaluates one batch, and the next
 * needs twice as many open targets. The method is ours.
 */
final class UpperBound {
    private static final int FIRST_TRIAL = 1024;

    private final TupleChoices tuples;
    private final Scope scope;
    private Condensation components;
    private boolean mixed;
    private long nextTrial = FIRST_TRIAL;

    UpperBound(TupleChoices tuples, Scope scope) {
        this.tuples = tuples;
        this.scope = scope;
        components = condense(false);
    }

    /** The product of the query with the database. */
    Condensation components() {
        return components;
    }

    /** Takes note of how many targets were open for some sources, and tells whether the database has changed. */
    boolean tighten(IntStack sources, int openTargets) {
        if (openTargets < nextTrial) {
            return false;
        }
        nextTrial = 2L * openTargets;
        Condensation other = condense(!mixed);
        if (2 * answers(other, sources) > answers(components, sources)) {
            return false;
        }
        components = other;
        mixed = !mixed;
        return true;
    }

    private Condensation condense(boolean mixing) {
        return new Condensation(
                mixing ? tuples.runs(PathChoices::moves).underMixedChoices() : tuples.runs(PathChoices::weakestMoves),
                scope,
                tuples.budget());
    }

    private static long answers(Condensation components, IntStack sources) {
        IntStack roots = new IntStack();
        for (int lane = 0; lane < sources.size(); lane++) {
            roots.push(components.root(sources.get(lane)));
        }
        Lanes lanes = new Lanes(components);
        lanes.run(roots, 0, roots.size());
        return lanes.count();
    }
}
