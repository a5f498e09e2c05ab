package org.pathlens.losslessness.evidence;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.rewriting.PartialRewriting;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/**
 * Views whose addition makes a problem lossless, because its rewriting is then exact.
 *
 * <p>They are those of a {@link PartialRewriting} that is found within a fixed amount of work, or else the query itself.
 */
public final class SuggestedViews {
    private static final int MAX_CHECKS = 100_000;

    private SuggestedViews() {}

    public static List<View> of(Query query, ViewSet views, Budget budget) {
        return Extras.attempt(
                        "choosing views to suggest",
                        MAX_CHECKS,
                        budget,
                        small -> Optional.of(PartialRewriting.of(query, views, small))
                                .filter(partial -> partial.rewriting().isExact())
                                .map(PartialRewriting::addedViews))
                .orElseGet(() -> queryItself(query, views));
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
