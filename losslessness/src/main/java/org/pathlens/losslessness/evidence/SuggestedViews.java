package org.pathlens.losslessness.evidence;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.rewriting.PartialRewriting;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/** Views whose addition makes a problem lossless, because its rewriting is then exact. */
public final class SuggestedViews {
    private static final int MAX_STATES = 20_000;
    /** Work is counted in checks of the budget, not in time, so that the advice is the same on every machine. */
    private static final int MAX_CHECKS = 100_000;

    private SuggestedViews() {}

    public static List<View> of(Query query, ViewSet views, Budget budget) {
        AtomicInteger checks = new AtomicInteger();
        Budget small = budget.withMaxStates(Math.min(MAX_STATES, budget.maxStates()))
                .withThreads(1)
                .withCancellation(() -> {
                    budget.check("choosing views to suggest");
                    return checks.incrementAndGet() > MAX_CHECKS;
                });
        try {
            PartialRewriting partial = PartialRewriting.of(query, views, small);
            return partial.rewriting().isExact() ? partial.addedViews() : queryItself(query, views);
        } catch (LimitException limit) {
            // The verdict is known by now, and advice is not worth losing it for.
            return queryItself(query, views);
        }
    }

    private static List<View> queryItself(Query query, ViewSet views) {
        Set<String> taken = views.views().stream().map(View::name).collect(Collectors.toSet());
        String name = "query";
        for (int i = 1; taken.contains(name); i++) {
            name = "query_" + i;
        }
        return List.of(new View(name, query));
    }
}
