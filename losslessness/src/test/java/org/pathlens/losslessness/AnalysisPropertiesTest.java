package org.pathlens.losslessness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.certain.CertainAnswers;
import org.pathlens.certain.Semantics;
import org.pathlens.certain.sound.SoundEngine;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.losslessness.fragment.LazyFragment;
import org.pathlens.losslessness.fragment.TwoWayRefutations;
import org.pathlens.losslessness.gap.AnyPair;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.rewriting.internal.Problem;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;

class AnalysisPropertiesTest {
    private static final List<String> LABELS = List.of("a", "b", "c");
    /** Random two-way problems now and then need far more; those are left out. */
    private static final Budget BUDGET = Budget.standard().withMaxStates(300);

    @Provide
    Arbitrary<Instance> instances() {
        return Arbitraries.oneOf(Instance.arbitrary(LABELS, false), Instance.arbitrary(LABELS, true))
                .filter(instance -> query(instance).toNfa().stateCount() <= 6);
    }

    @Provide
    Arbitrary<List<Database>> databases() {
        return Generators.databases(LABELS, 4, 10).list().ofSize(6);
    }

    @Provide
    Arbitrary<List<Database>> extensions() {
        return Generators.databases(List.of("v0", "v1"), 4, 10).list().ofSize(6);
    }

    private static Query query(Instance instance) {
        return Query.parse(instance.query().toString());
    }

    private static ViewSet views(Instance instance) {
        return ViewSet.parse(instance.viewsFile());
    }

    private static Graph graph(Database database) {
        Graph.Builder builder = Graph.builder();
        IntStream.range(0, database.size()).forEach(node -> builder.addNode("" + node));
        database.arcs().forEach(arc -> builder.addEdge("" + arc.source(), arc.label(), "" + arc.target()));
        return builder.build();
    }

    private static CertainAnswers certain(Instance instance) {
        return CertainAnswers.of(query(instance), views(instance), Semantics.OPEN_MAY_COINCIDE, Budget.standard());
    }

    private static Optional<LinearFragment> fragment(Instance instance, boolean shortcuts) {
        try {
            return Optional.of(new Analysis(query(instance), views(instance), shortcuts).fragment(BUDGET));
        } catch (LimitException limit) {
            return Optional.empty();
        }
    }

    private static Map<Property, Boolean> decided(Instance instance, boolean shortcuts) {
        Map<Property, Boolean> decided = new EnumMap<>(Property.class);
        for (Property property : Property.values()) {
            Verdict verdict = new Analysis(query(instance), views(instance), shortcuts).check(property, BUDGET);
            if (!(verdict instanceof Verdict.Undecided)) {
                decided.put(property, verdict instanceof Verdict.Holds);
            }
        }
        return decided;
    }

    @net.jqwik.api.Property(tries = 150)
    void aWordIsInTheFragmentIfItsEndsAreCertain(@ForAll("instances") Instance instance) {
        Optional<LinearFragment> fragment = fragment(instance, false);
        Assume.that(fragment.isPresent());
        CertainAnswers certain = certain(instance);
        boolean lossy = false;
        for (List<String> letters : Database.words(List.of("a", "b", "c", "^a", "^b", "^c"), 4)) {
            Word word = new Word(letters.stream()
                    .map(letter -> new Word.Step(letter.replace("^", ""), letter.startsWith("^")))
                    .toList());
            boolean expected = instance.query().closureHas(letters)
                    && certain.on(
                                            graph(instance.materialise(Database.linear(letters))),
                                            Endpoints.of(new Pair("0", "" + letters.size())))
                                    .count()
                            == 1;
            assertEquals(expected, fragment.get().toDfa().accepts(word), word::toString);
            lossy |= !expected && instance.query().matches(letters);
        }
        assertTrue(!lossy || fragment.get().shortestLostWord().isPresent());
        Statistics.collect(lossy);
        Statistics.coverage(coverage ->
                List.of(true, false).forEach(outcome -> coverage.check(outcome).percentage(share -> share > 15)));
    }

    @net.jqwik.api.Property(tries = 150)
    void theTwoWayProcedureAgreesWithTheOthers(@ForAll("instances") Instance instance) {
        Optional<LinearFragment> fragment = fragment(instance, true);
        Optional<Dfa> general = Attempts.within(300, BUDGET, budget -> {
            Problem problem = Problem.of(query(instance), views(instance), budget);
            return new LazyFragment(problem, new TwoWayRefutations(problem), problem.closure()).build();
        });
        Assume.that(fragment.isPresent() && general.isPresent());
        assertEquals(
                Optional.empty(),
                general.get().asNfa().shortestWordOutside(fragment.get().toDfa().asNfa(), Budget.standard()));
        assertEquals(
                Optional.empty(),
                fragment.get().toDfa().asNfa().shortestWordOutside(general.get().asNfa(), Budget.standard()));
    }

    @net.jqwik.api.Property(tries = 100)
    void anyPairIsCertainIfSomePairIs(
            @ForAll("instances") Instance instance, @ForAll("databases") List<Database> databases) {
        Problem problem = Problem.of(query(instance), views(instance), Budget.standard());
        SoundEngine engine = new SoundEngine(problem, true);
        AnyPair anyPair = new AnyPair(problem);
        for (Database database : databases) {
            Graph extension = problem.materialise(graph(database));
            BitSet sources = new BitSet();
            BitSet targets = new BitSet();
            sources.set(0);
            targets.set(database.size() - 1);
            boolean certain = engine.isCertain(extension, 0, database.size() - 1);
            assertEquals(certain, anyPair.isCertain(extension, sources, targets));
            sources.set(database.size() / 2);
            targets.set(database.size() / 2);
            assertTrue(anyPair.isCertain(extension, sources, targets)
                    || engine.anyCertain(extension, sources, targets).isEmpty());
            Statistics.collect(certain);
        }
        Statistics.coverage(coverage ->
                List.of(true, false).forEach(outcome -> coverage.check(outcome).count(count -> count >= 20)));
    }

    @net.jqwik.api.Property(tries = 200)
    void theImplicationsHoldWithoutShortcutsAndShortcutsChangeNothing(@ForAll("instances") Instance instance) {
        Map<Property, Boolean> holds = decided(instance, false);
        Assume.that(holds.size() == Property.values().length);
        assertEquals(holds.get(Property.EXACT), holds.get(Property.LOSSLESS) && holds.get(Property.PERFECT_ON_FULL));
        assertTrue(!holds.get(Property.PERFECT) || holds.get(Property.PERFECT_ON_FULL));
        assertTrue(!holds.get(Property.PERFECT_ON_FULL) || holds.get(Property.LINEAR));
        assertTrue(!holds.get(Property.LOSSLESS) || holds.get(Property.LINEAR));
        decided(instance, true)
                .forEach((property, verdict) -> assertEquals(holds.get(property), verdict, property::toString));
        Statistics.label("lossless but not exact")
                .collect(holds.get(Property.LOSSLESS) && !holds.get(Property.EXACT))
                .coverage(coverage -> coverage.check(true).count(count -> count >= 1));
        holds.forEach((property, verdict) -> Statistics.label(property.toString())
                .collect(verdict)
                .coverage(coverage -> List.of(true, false)
                        .forEach(outcome -> coverage.check(outcome).count(count -> count >= 3))));
    }

    @net.jqwik.api.Property(tries = 150)
    void noDatabaseBreaksTheChainOrAPropertyThatHolds(
            @ForAll("instances") Instance instance,
            @ForAll("databases") List<Database> databases,
            @ForAll("extensions") List<Database> extensions) {
        Optional<LinearFragment> fragment = fragment(instance, true);
        Assume.that(fragment.isPresent());
        Map<Property, Boolean> holds = decided(instance, true);
        Rewriting rewriting = Rewriting.maximal(query(instance), views(instance));
        CertainAnswers certain = certain(instance);
        for (Database database : databases) {
            Graph full = graph(instance.materialise(database));
            Set<Pair> rewritten = rewriting.on(full).toSet();
            Set<Pair> linear = Evaluation.of(fragment.get().toDfa().asNfa(), Budget.standard())
                    .on(graph(database))
                    .toSet();
            Set<Pair> sure = certain.on(full).toSet();
            Set<Pair> all = Evaluation.of(query(instance)).on(graph(database)).toSet();
            assertTrue(linear.containsAll(rewritten) && sure.containsAll(linear) && all.containsAll(sure));
            Map.of(
                            Property.EXACT,
                            rewritten.equals(all),
                            Property.LOSSLESS,
                            sure.equals(all),
                            Property.PERFECT_ON_FULL,
                            rewritten.equals(sure),
                            Property.LINEAR,
                            linear.equals(sure))
                    .forEach((property, equal) ->
                            assertTrue(equal || !holds.getOrDefault(property, false), property::toString));
        }
        for (Database tuples : extensions) {
            if (holds.getOrDefault(Property.PERFECT, false)
                    && rewriting.emptyViews().isEmpty()) {
                assertEquals(
                        certain.on(graph(tuples)).toSet(),
                        rewriting.on(graph(tuples)).toSet());
            }
        }
    }
}
