package org.pathlens.losslessness.evidence;

import java.util.List;
import java.util.Optional;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.rewriting.PartialRewriting;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.rewriting.internal.FreeNames;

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
                .orElseGet(() -> List.of(new View(new FreeNames(views).take("query"), query)));
    }
}
