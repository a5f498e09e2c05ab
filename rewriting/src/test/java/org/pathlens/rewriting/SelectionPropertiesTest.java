package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;
import org.pathlens.testkit.Regex;

/** Compares the searches with a walk over all subsets of the views. */
class SelectionPropertiesTest {
    private static final Budget BUDGET = Budget.standard();
    private static final List<String> LABELS = List.of("a", "b");

    record Case(ViewSet views, List<Integer> costs, QueryWorkload workload) {
        long cost(View view) {
            return costs.get(views.names().indexOf(view.name()));
        }

        long cost(ViewSet some) {
            return some.views().stream().mapToLong(this::cost).sum();
        }

        List<Integer> served(ViewSet some) {
            return IntStream.range(0, workload.entries().size())
                    .filter(i ->
                            Rewriting.maximal(workload.queries().get(i), some).isExact())
                    .boxed()
                    .toList();
        }

        BigDecimal weight(List<Integer> served) {
            return served.stream()
                    .map(i -> workload.entries().get(i).weight())
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
        }

        Comparator<ViewSet> cheaperThenFewer() {
            return Comparator.<ViewSet>comparingLong(this::cost)
                    .thenComparing(some -> some.views().size());
        }
    }

    /** Views and queries are made of the same three pieces, so that a query can be served in several ways. */
    @Provide
    Arbitrary<Case> cases() {
        return Arbitraries.of(false, true)
                .flatMap(twoWay -> Generators.regexes(LABELS, twoWay, 1).list().ofSize(3))
                .flatMap(pieces -> {
                    Arbitrary<Regex> piece = Arbitraries.of(pieces);
                    Arbitrary<Regex> part = Arbitraries.oneOf(piece, piece, joined(piece));
                    return Combinators.combine(
                                    part.list().ofSize(5),
                                    Arbitraries.of(0, 1, 2, 3, 5).list().ofSize(5),
                                    Combinators.combine(
                                                    Arbitraries.oneOf(part, joined(part)),
                                                    Arbitraries.of("0", "0.5", "1", "3"))
                                            .as((query, weight) -> new QueryWorkload.Entry(
                                                    Query.parse(query.toString()), new BigDecimal(weight)))
                                            .list()
                                            .ofSize(4))
                            .as((views, costs, entries) -> new Case(
                                    ViewSet.parse(new Instance(pieces.get(0), views).viewsFile()),
                                    costs,
                                    new QueryWorkload(entries)));
                });
    }

    private static Arbitrary<Regex> joined(Arbitrary<Regex> parts) {
        return Arbitraries.oneOf(
                Combinators.combine(parts, parts).as(Regex.Then::new),
                Combinators.combine(parts, parts).as(Regex.Or::new),
                parts.map(part -> new Regex.Repeat(part, '+')));
    }

    private static List<ViewSet> subsets(ViewSet views) {
        List<ViewSet> subsets = new ArrayList<>();
        for (int mask = 0; mask < 1 << views.views().size(); mask++) {
            int bits = mask;
            subsets.add(views.subset(IntStream.range(0, views.views().size())
                    .filter(view -> (bits >> view & 1) != 0)
                    .mapToObj(views.names()::get)
                    .toList()));
        }
        return subsets;
    }

    @Property(tries = 60)
    void noSubsetIsABetterChoice(@ForAll("cases") Case given, @ForAll @IntRange(max = 8) int maxCost) {
        List<ViewSet> subsets = subsets(given.views());
        var served = subsets.stream().collect(Collectors.toMap(Function.identity(), given::served));
        List<Integer> servable = served.get(given.views());

        ViewSelection cheapest = ViewSelection.cheapest(given.workload(), given.views(), given::cost, BUDGET);
        ViewSet best = subsets.stream()
                .filter(some -> served.get(some).equals(servable))
                .min(given.cheaperThenFewer())
                .orElseThrow();
        assertEquals(0, given.cheaperThenFewer().compare(best, cheapest.views()));
        assertEquals(servable, cheapest.served());
        assertEquals(cheapest.cost(), cheapest.bound().longValueExact());
        assertValid(cheapest, given);

        ViewSelection within = ViewSelection.withinCost(maxCost, given.workload(), given.views(), given::cost, BUDGET);
        Comparator<ViewSet> order = Comparator.<ViewSet, BigDecimal>comparing(
                        some -> given.weight(served.get(some)).negate())
                .thenComparing(given.cheaperThenFewer());
        best = subsets.stream()
                .filter(some -> given.cost(some) <= maxCost)
                .min(order)
                .orElseThrow();
        assertEquals(0, order.compare(best, within.views()));
        assertEquals(served.get(within.views()), within.served());
        assertEquals(0, within.weight().compareTo(within.bound()));
        assertEquals(cheapest.unserved(), within.unservable());
        assertValid(within, given);
    }

    /** Whatever a selection claims is true, whether or not it reached a limit. */
    private static void assertValid(ViewSelection selection, Case given) {
        List<Integer> served = given.served(selection.views());
        assertTrue(served.containsAll(selection.served()));
        assertTrue(selection.unserved().stream().noneMatch(served::contains));
        assertEquals(given.cost(selection.views()), selection.cost());
        assertEquals(0, given.weight(selection.served()).compareTo(selection.weight()));
        assertTrue(selection.undecided().isEmpty() || selection.limit().isPresent());
        for (int position : selection.served()) {
            Rewriting rewriting = selection.rewriting(position, BUDGET).orElseThrow();
            assertTrue(rewriting.isExact());
            assertTrue(selection.views().names().containsAll(rewriting.usedViews()));
        }
    }

    /** The work is cancelled some checks after the first cost is asked for, so that the search has begun. */
    @Property(tries = 100)
    void aLimitLeavesAValidChoiceAndABound(
            @ForAll("cases") Case given, @ForAll @IntRange(max = 150) int checks, @ForAll boolean limitCost) {
        AtomicInteger checksLeft = new AtomicInteger(Integer.MAX_VALUE);
        ViewCost cost = view -> {
            checksLeft.accumulateAndGet(checks, Math::min);
            return given.cost(view);
        };
        Function<Budget, ViewSelection> select = budget -> limitCost
                ? ViewSelection.withinCost(4, given.workload(), given.views(), cost, budget)
                : ViewSelection.cheapest(given.workload(), given.views(), cost, budget);
        ViewSelection stopped = select.apply(BUDGET.withCancellation(() -> checksLeft.decrementAndGet() < 0));
        ViewSelection best = select.apply(BUDGET);
        assertValid(stopped, given);
        assertTrue(
                limitCost
                        ? stopped.cost() <= 4 && stopped.bound().compareTo(best.weight()) >= 0
                        : stopped.bound().longValueExact() <= best.cost());
        assertTrue(stopped.limit().isPresent() || stopped.cost() == best.cost());
    }

    @Property(tries = 60)
    void noSubsetGivesTheMaximalRewritingsAnswersForLess(@ForAll("cases") Case given) {
        Query query = Query.choice(given.workload().queries().subList(0, 2));
        Function<Rewriting, Query> expansion =
                rewriting -> rewriting.views().expand(Query.of(rewriting.toDfa().asNfa()), BUDGET);
        Query all = expansion.apply(Rewriting.maximal(query, given.views()));
        CheapestRewriting cheapest = CheapestRewriting.of(query, given.views(), given::cost, BUDGET);
        assertTrue(all.isEquivalentTo(expansion.apply(cheapest.rewriting()), BUDGET));
        assertEquals(cheapest.views().names(), cheapest.rewriting().usedViews());
        assertEquals(given.cost(cheapest.views()), cheapest.cost());
        for (ViewSet some : subsets(given.views())) {
            if (given.cheaperThenFewer().compare(some, cheapest.views()) < 0) {
                assertTrue(all.wordNotContainedIn(expansion.apply(Rewriting.maximal(query, some)), BUDGET)
                        .isPresent());
            }
        }
    }
}
