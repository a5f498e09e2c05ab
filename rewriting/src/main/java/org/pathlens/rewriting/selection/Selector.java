package org.pathlens.rewriting.selection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Nfa;
import org.pathlens.rewriting.internal.Problem;

/**
 * A search for the views that a workload should have. It holds a valid choice from start to end, so that a limit leaves
 * the best one so far. Used once.
 */
public abstract sealed class Selector permits CheapestCover, BestWithinCost {
    final Prices prices;
    final Budget budget;
    /** By position, the queries that all views together are known to serve. */
    final SortedMap<Integer, Requirement> servable = new TreeMap<>();

    final BitSet unservable = new BitSet();
    BitSet best = new BitSet();

    private final Problem views;
    private final List<Nfa> queries;
    private @Nullable LimitException limit;

    /** The problem's own query is not used. */
    Selector(Problem views, List<Nfa> queries, Prices prices) {
        this.views = views;
        this.queries = queries;
        this.prices = prices;
        this.budget = views.budget();
    }

    /** Takes note of a query that has turned out to be servable. */
    abstract void admit(Requirement requirement);

    /** Makes the choice the best there is. */
    abstract void optimise();

    /** A bound that no choice can beat: on the cost from below, or on the weight from above. */
    public abstract long bound();

    /** Searches until the choice is proved best, or a limit is reached. */
    public final void run() {
        try {
            classify();
            optimise();
        } catch (LimitException reached) {
            limit = reached;
        }
    }

    /** Queries whose rewritings are large come last, and one that reaches the limit of states holds up no other. */
    private void classify() {
        List<Integer> hard = new ArrayList<>();
        for (int position = 0; position < queries.size(); position++) {
            Optional<BitSet> useful = Requirement.usefulViews(views.withQuery(queries.get(position)));
            if (useful.isPresent()) {
                classify(position, useful.get());
            } else {
                hard.add(position);
            }
        }
        hard.forEach(position -> classify(position, views.allViews()));
    }

    private void classify(int position, BitSet useful) {
        Nfa query = queries.get(position);
        Requirement requirement = new Requirement(views.withQuery(query), query, useful);
        try {
            if (requirement.isMetBy(useful)) {
                prices.including(useful);
                admit(requirement);
                servable.put(position, requirement);
            } else {
                unservable.set(position);
            }
        } catch (LimitException reached) {
            if (reached.kind() != LimitException.Kind.STATES) {
                throw reached;
            }
            limit = reached;
        }
    }

    public final Optional<LimitException> limit() {
        return Optional.ofNullable(limit);
    }

    public final BitSet chosen() {
        return best;
    }

    /** The queries that not even all views serve. */
    public final BitSet unservable() {
        return unservable;
    }

    /** The queries that the choice is known not to serve. */
    public final BitSet unserved() {
        BitSet unserved = (BitSet) unservable.clone();
        servable.forEach((position, requirement) ->
                unserved.set(position, requirement.unmetConflict(best).isPresent()));
        return unserved;
    }

    /** For each query that the choice is known to serve, chosen views that suffice: the cheapest, as far as the budget goes. */
    public final Map<Integer, BitSet> supports() {
        Map<Integer, BitSet> supports = new TreeMap<>();
        servable.forEach((position, requirement) -> requirement
                .supportAmong(best)
                .ifPresent(views -> supports.put(position, cheapest(requirement, views))));
        return supports;
    }

    private BitSet cheapest(Requirement requirement, BitSet known) {
        try {
            return requirement.cheapest(prices.known(), best, new BitSet());
        } catch (LimitException reached) {
            // The choice is as good as it was, and the known views give a rewriting too.
            return known;
        }
    }
}
