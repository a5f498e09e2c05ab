package org.pathlens.certain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;
import org.pathlens.testkit.Regex;

class AssumptionsPropertiesTest {
    /** Views under mixed assumptions. The tuples name only the first objects, and need not be consistent. */
    record Mixed(Instance instance, List<View.Assumption> assumptions, Database tuples) {
        Query query() {
            return Query.parse(instance.query().toString());
        }

        String viewsFile() {
            return IntStream.range(0, instance.views().size())
                    .mapToObj(view -> assumptions.get(view) + " v" + view + " = "
                            + instance.views().get(view))
                    .collect(Collectors.joining("\n"));
        }

        ViewSet views() {
            return ViewSet.parse("labels a b\n" + viewsFile());
        }

        Graph extension() {
            return Scenario.graph(tuples);
        }

        boolean fits(Database database) {
            for (int view = 0; view < instance.views().size(); view++) {
                long[] actual = instance.views().get(view).on(database);
                long[] listed = new Regex.Label("v" + view).on(new Database(database.size(), tuples.arcs()));
                for (int source = 0; source < actual.length; source++) {
                    if ((assumptions.get(view) != View.Assumption.COMPLETE && (listed[source] & ~actual[source]) != 0)
                            || (assumptions.get(view) != View.Assumption.SOUND
                                    && (actual[source] & ~listed[source]) != 0)) {
                        return false;
                    }
                }
            }
            return true;
        }

        /** The query's answers among the objects, on each fitting database with the given number of nodes. */
        List<Set<Pair>> enumerate(int nodes) {
            int edges = 2 * nodes * nodes;
            return LongStream.range(0, 1L << edges)
                    .mapToObj(bits -> new Database(
                            nodes,
                            BitSet.valueOf(new long[] {bits}).stream()
                                    .mapToObj(edge -> new Database.Arc(
                                            edge / 2 / nodes, Scenario.LABELS.get(edge % 2), edge / 2 % nodes))
                                    .toList()))
                    .filter(this::fits)
                    .map(database -> Scenario.pairs(instance.query().on(database), tuples.size()))
                    .distinct()
                    .toList();
        }
    }

    private static Arbitrary<Mixed> mixed(int objects, int nodes) {
        Arbitrary<List<View.Assumption>> assumptions =
                Arbitraries.of(View.Assumption.class).list().ofSize(4).withoutEdgeCases();
        return Combinators.combine(
                        Scenario.arbitrary(Scenario.LABELS, nodes, 2 * nodes),
                        assumptions,
                        Generators.databases(List.of("v0", "v1"), objects, 1))
                .as((scenario, assumed, noise) -> {
                    List<Database.Arc> tuples = new ArrayList<>(noise.arcs());
                    scenario.instance().materialise(scenario.database()).arcs().stream()
                            .filter(tuple -> tuple.source() < objects && tuple.target() < objects)
                            .filter(tuple -> assumed.get(tuple.label().charAt(1) - '0') != View.Assumption.SOUND
                                    || scenario.tuples().arcs().contains(tuple))
                            .forEach(tuples::add);
                    return new Mixed(scenario.instance(), assumed, new Database(objects, tuples));
                });
    }

    @Provide
    Arbitrary<Mixed> twoObjects() {
        return Arbitraries.oneOf(mixed(2, 2), mixed(2, 3));
    }

    @Provide
    Arbitrary<Mixed> threeObjects() {
        return mixed(3, 3);
    }

    @Provide
    Arbitrary<Mixed> fourObjects() {
        return Arbitraries.oneOf(mixed(4, 4), mixed(4, 5));
    }

    @Provide
    Arbitrary<Mixed> twoOrFourObjects() {
        return Arbitraries.oneOf(twoObjects(), twoObjects(), fourObjects());
    }

    private static Optional<Set<Pair>> unlessInconsistent(Supplier<Answers> answers) {
        try {
            return Optional.of(answers.get().toSet());
        } catch (InconsistentException conflict) {
            return Optional.empty();
        }
    }

    private static Optional<Set<Pair>> certain(Query query, ViewSet views, Semantics semantics, Graph extension) {
        return unlessInconsistent(() ->
                CertainAnswers.of(query, views, semantics, Budget.standard()).on(extension));
    }

    private static Optional<Set<Pair>> certain(Mixed problem, Semantics semantics) {
        return certain(problem.query(), problem.views(), semantics, problem.extension());
    }

    private static Optional<Set<Pair>> possible(Mixed problem, Semantics semantics) {
        return unlessInconsistent(
                () -> PossibleAnswers.of(problem.query(), problem.views(), semantics, Budget.standard())
                        .on(problem.extension()));
    }

    private static Optional<Set<Pair>> inAll(List<Set<Pair>> answers) {
        return answers.stream()
                .reduce((left, right) -> left.stream().filter(right::contains).collect(Collectors.toSet()));
    }

    private static Optional<Set<Pair>> inSome(List<Set<Pair>> answers) {
        return answers.stream()
                .reduce((left, right) ->
                        Stream.concat(left.stream(), right.stream()).collect(Collectors.toSet()));
    }

    private static void agreesWithEnumeration(Mixed problem) {
        List<Set<Pair>> answers = problem.enumerate(problem.tuples().size());
        assertEquals(inAll(answers), certain(problem, Semantics.CLOSED));
        assertEquals(inSome(answers), possible(problem, Semantics.CLOSED));
        Statistics.collect(Math.min(2, answers.size()));
    }

    @Property(tries = 400)
    void theClosedDomainAgreesWithAllDatabasesOnTwoObjects(@ForAll("twoObjects") Mixed problem) {
        agreesWithEnumeration(problem);
        Statistics.coverage(coverage ->
                List.of(0, 1, 2).forEach(distinct -> coverage.check(distinct).percentage(share -> share > 10)));
    }

    @Property(tries = 8)
    void theClosedDomainAgreesWithAllDatabasesOnThreeObjects(@ForAll("threeObjects") Mixed problem) {
        agreesWithEnumeration(problem);
    }

    @Property(tries = 8)
    void noDatabaseWithOneMoreNodeContradictsTheOpenDomain(@ForAll("twoObjects") Mixed problem) {
        List<Set<Pair>> answers = problem.enumerate(3);
        inAll(answers)
                .ifPresent(pairs -> assertTrue(
                        pairs.containsAll(certain(problem, Semantics.OPEN).orElseThrow())));
        inSome(answers)
                .ifPresent(pairs -> assertTrue(
                        possible(problem, Semantics.OPEN).orElseThrow().containsAll(pairs)));
    }

    @Property(tries = 400)
    void theFourKindsOfAnswersFormAChain(@ForAll("twoOrFourObjects") Mixed problem) {
        Optional<Set<Pair>> closed = certain(problem, Semantics.CLOSED);
        Statistics.collect(closed.isPresent() && !closed.equals(certain(problem, Semantics.OPEN)));
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 1));
        if (closed.isPresent()) {
            assertTrue(closed.get().containsAll(certain(problem, Semantics.OPEN).orElseThrow()));
            assertTrue(possible(problem, Semantics.CLOSED).orElseThrow().containsAll(closed.get()));
            assertTrue(possible(problem, Semantics.OPEN)
                    .orElseThrow()
                    .containsAll(possible(problem, Semantics.CLOSED).orElseThrow()));
        }
    }

    @Property(tries = 200)
    void makingASoundViewExactLosesNothing(@ForAll("fourObjects") Mixed problem) {
        ViewSet exact = ViewSet.parse("labels a b\n" + problem.viewsFile().replaceFirst("SOUND", "exact"));
        certain(problem.query(), exact, Semantics.OPEN, problem.extension())
                .ifPresent(pairs -> assertTrue(
                        pairs.containsAll(certain(problem, Semantics.OPEN).orElseThrow())));
    }

    @Property(tries = 200)
    void aCompleteViewIsAnExactOneWithAFreshLabel(@ForAll("fourObjects") Mixed problem) {
        String views = problem.viewsFile().replace("_", "(a|b)").replaceAll("COMPLETE v(.) = ", "exact v$1 = fresh$1|");
        Query query = Query.parse(problem.query().toString().replace("_", "(a|b)"));
        assertEquals(
                certain(problem, Semantics.OPEN),
                certain(query, ViewSet.parse(views), Semantics.OPEN, problem.extension()));
    }

    @Property(tries = 200)
    void theClosedDomainIsTheOpenOneWithACompleteViewOfAllPairs(@ForAll("fourObjects") Mixed problem) {
        List<Edge> tuples = new ArrayList<>(problem.extension().edges());
        Scenario.allPairs(4).forEach(pair -> tuples.add(new Edge(pair.source(), "all", pair.target())));
        ViewSet views = ViewSet.parse("labels a b\ncomplete all = _\n" + problem.viewsFile());
        assertEquals(
                certain(problem, Semantics.CLOSED), certain(problem.query(), views, Semantics.OPEN, Graph.of(tuples)));
    }

    @Property(tries = 200)
    void aCompleteViewThatCanHaveNoTupleChangesNothing(@ForAll("fourObjects") Mixed problem) {
        String sound = "labels a b z\n" + problem.instance().viewsFile().replace("_", "(a|b)");
        assertEquals(
                certain(problem.query(), ViewSet.parse(sound), Semantics.OPEN, problem.extension()),
                certain(
                        problem.query(),
                        ViewSet.parse(sound + "\ncomplete none = z"),
                        Semantics.OPEN,
                        problem.extension()));
    }

    @Property(tries = 100)
    void aPairIsPossibleIfTheQueryCanBeASoundViewWithIt(@ForAll("fourObjects") Mixed problem) {
        List<Database.Arc> tuples = new ArrayList<>(problem.tuples().arcs());
        tuples.add(new Database.Arc(0, "q", 1));
        ViewSet views = ViewSet.parse("labels a b\nq = " + problem.query() + "\n" + problem.viewsFile());
        assertEquals(
                certain(Query.parse("∅"), views, Semantics.OPEN, Scenario.graph(new Database(4, tuples)))
                        .isPresent(),
                possible(problem, Semantics.OPEN).orElse(Set.of()).contains(new Pair("0", "1")));
    }

    @Property(tries = 150)
    void explanationsAgreeWithAnswers(@ForAll("fourObjects") Mixed problem, @ForAll boolean closed) {
        Semantics semantics = closed ? Semantics.CLOSED : Semantics.OPEN;
        CertainAnswers engine = CertainAnswers.of(problem.query(), problem.views(), semantics, Budget.standard());
        certain(problem, semantics).ifPresent(answers -> {
            for (Pair pair : List.of(new Pair("0", "0"), new Pair("0", "1"), new Pair("2", "1"))) {
                Explanation explanation = engine.explain(problem.extension(), pair);
                assertEquals(answers.contains(pair), explanation instanceof Explanation.Certain);
                if (explanation instanceof Explanation.NotCertain refuted) {
                    assertTrue(!closed || refuted.database().nodeCount() == 4);
                } else if (((Explanation.Certain) explanation).completeViews().isEmpty()) {
                    Graph.Builder part = Graph.builder();
                    problem.extension().nodes().forEach(part::addNode);
                    ((Explanation.Certain) explanation)
                            .tuples()
                            .forEach(tuple -> part.addEdge(tuple.source(), tuple.label(), tuple.target()));
                    ViewSet sound =
                            ViewSet.parse("labels a b\n" + problem.instance().viewsFile());
                    assertTrue(certain(problem.query(), sound, semantics, part.build())
                            .orElseThrow()
                            .contains(pair));
                }
            }
        });
    }
}
