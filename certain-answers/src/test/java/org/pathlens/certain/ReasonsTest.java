package org.pathlens.certain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.testkit.CaseSplit;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Instance;

/** Checks proofs and blocking choices by giving the tuples real paths, and running the plain evaluator. */
class ReasonsTest {
    /** The label c is one that no expression mentions. */
    private static final List<Word> WORDS = Database.words(List.of("a", "b", "c", "^a", "^b", "^c"), 3).stream()
            .map(letters -> new Word(letters.stream()
                    .map(letter -> new Word.Step(letter.replace("^", ""), letter.startsWith("^")))
                    .toList()))
            .toList();

    /** A problem, and the paths that its tuples may stand for. */
    private static final class Judge {
        final Instance instance;
        final Query query;
        final ViewSet views;
        final Semantics semantics;
        final Map<String, List<Word>> shortWords = new HashMap<>();
        final Random random = new Random(1);

        Judge(Instance instance, Semantics semantics) {
            this.instance = instance;
            this.query = Query.parse(instance.query().toString());
            this.views = ViewSet.parse(instance.viewsFile());
            this.semantics = semantics;
        }

        Explanation explain(Graph extension, Pair pair) {
            return CertainAnswers.of(query, views, semantics, Budget.standard()).explain(extension, pair);
        }

        Reasons reasons() {
            return Reasons.of(query, views, semantics, Budget.standard());
        }

        boolean allows(Edge tuple, Word path) {
            return instance.view(tuple.label())
                            .matches(path.steps().stream()
                                    .map(Word.Step::toString)
                                    .toList())
                    && (path.length() > 0
                            || semantics == Semantics.OPEN_MAY_COINCIDE
                            || tuple.source().equals(tuple.target()));
        }

        /** Some path of the tuple; none if all are long. */
        Optional<Word> anyPath(Edge tuple) {
            List<Word> paths = shortWords.computeIfAbsent(
                    tuple.label() + tuple.source().equals(tuple.target()),
                    key -> WORDS.stream().filter(word -> allows(tuple, word)).toList());
            return paths.isEmpty() ? Optional.empty() : Optional.of(paths.get(random.nextInt(paths.size())));
        }

        /** Whether a query has the pair on the database in which each tuple has a fresh path. */
        static boolean answers(Query query, Map<Edge, Word> paths, Pair pair) {
            Map<String, String> same = new HashMap<>();
            paths.forEach((tuple, path) -> {
                if (path.length() == 0 && !node(tuple.source(), same).equals(node(tuple.target(), same))) {
                    same.put(node(tuple.source(), same), node(tuple.target(), same));
                }
            });
            Pair ends = new Pair(node(pair.source(), same), node(pair.target(), same));
            Graph.Builder database = Graph.builder().addNode(ends.source()).addNode(ends.target());
            paths.forEach((tuple, path) -> {
                for (int i = 0; i < path.length(); i++) {
                    String near = i == 0 ? node(tuple.source(), same) : tuple + "#" + i;
                    String far = i + 1 == path.length() ? node(tuple.target(), same) : tuple + "#" + (i + 1);
                    Word.Step step = path.steps().get(i);
                    database.addEdge(step.inverse() ? far : near, step.label(), step.inverse() ? near : far);
                }
            });
            return Evaluation.of(query).on(database.build(), Endpoints.of(ends)).count() == 1;
        }

        private static String node(String name, Map<String, String> same) {
            return same.containsKey(name) ? node(same.get(name), same) : name;
        }

        /** Each walk is there and answers, and whatever paths the tuples have, some case's tuples give the pair. */
        void check(Proof proof, List<Edge> tuples, Pair pair) {
            checkWalks(proof, Map.of(), tuples, pair);
            for (int round = 0; round < 6; round++) {
                Map<Edge, Word> paths = new HashMap<>();
                tuples.forEach(tuple -> anyPath(tuple).ifPresent(path -> paths.put(tuple, path)));
                assertTrue(paths.size() < tuples.size() || isCovered(proof, paths, pair), paths::toString);
            }
        }

        private void checkWalks(Proof proof, Map<Edge, Word> fixed, List<Edge> tuples, Pair pair) {
            if (proof instanceof Proof.Split split) {
                assertTrue(split.cases().size() > 1
                        && tuples.contains(split.tuple())
                        && !fixed.containsKey(split.tuple()));
                for (Proof.Case each : split.cases()) {
                    Map<Edge, Word> more = new HashMap<>(fixed);
                    more.put(split.tuple(), each.path());
                    assertTrue(allows(split.tuple(), each.path()));
                    checkWalks(each.proof(), more, tuples, pair);
                }
                return;
            }
            Proof.Walk walk = (Proof.Walk) proof;
            assertTrue(instance.query()
                    .matches(walk.word().steps().stream()
                            .map(Word.Step::toString)
                            .toList()));
            String at = pair.source();
            Map<Edge, Word> shown = new HashMap<>();
            for (Proof.Leg leg : walk.legs()) {
                Edge tuple = leg.choice().tuple();
                Word path = leg.choice().path();
                assertTrue(tuples.contains(tuple) && allows(tuple, path));
                assertEquals(fixed.getOrDefault(tuple, path), path);
                assertEquals(at, leg.from());
                assertTrue(answers(Query.of(leg.steps()), Map.of(tuple, path), new Pair(at, leg.to())));
                shown.put(tuple, path);
                at = leg.to();
            }
            assertEquals(pair.target(), at);
            // The tuples that were not split on may have any path.
            for (int round = 0; round < 3; round++) {
                shown.replaceAll((tuple, path) ->
                        fixed.containsKey(tuple) ? path : anyPath(tuple).orElse(path));
                assertTrue(answers(query, shown, pair), shown::toString);
            }
        }

        private boolean isCovered(Proof proof, Map<Edge, Word> paths, Pair pair) {
            if (proof instanceof Proof.Split split) {
                return split.cases().stream().anyMatch(each -> isCovered(each.proof(), paths, pair));
            }
            Map<Edge, Word> used = new HashMap<>(paths);
            used.keySet()
                    .retainAll(((Proof.Walk) proof)
                            .legs().stream().map(leg -> leg.choice().tuple()).toList());
            return answers(query, used, pair);
        }

        void check(List<Choice> choices, Graph extension, Pair pair) {
            for (int round = 0; round < 6; round++) {
                Map<Edge, Word> paths = new HashMap<>();
                extension.edges().forEach(tuple -> anyPath(tuple).ifPresent(path -> paths.put(tuple, path)));
                for (Choice choice : choices) {
                    assertTrue(extension.edges().contains(choice.tuple()));
                    assertTrue(allows(choice.tuple(), choice.path()));
                    paths.put(choice.tuple(), choice.path());
                }
                assertFalse(answers(query, paths, pair), paths::toString);
            }
        }
    }

    @Provide
    Arbitrary<Scenario> scenarios() {
        return Scenario.arbitrary(Scenario.LABELS, 3, 5);
    }

    @Property(tries = 150)
    void everyReasonStandsUpToThePlainEvaluator(@ForAll("scenarios") Scenario scenario, @ForAll boolean coincide) {
        Judge judge = new Judge(scenario.instance(), coincide ? Semantics.OPEN_MAY_COINCIDE : Semantics.OPEN);
        Graph extension = scenario.extension();
        for (Pair pair : List.of(new Pair("0", "0"), new Pair("0", "1"), new Pair("2", "1"))) {
            Explanation why = judge.explain(extension, pair);
            if (why instanceof Explanation.Certain certain) {
                Proof proof =
                        judge.reasons().proof(certain.tuples(), pair, 1000).orElseThrow();
                judge.check(proof, certain.tuples(), pair);
                Statistics.collect(proof.walkCount() > 1 ? "cases" : "walk");
            } else {
                List<Choice> choices = judge.reasons().blockingChoices(extension, pair, (Explanation.NotCertain) why);
                judge.check(choices, extension, pair);
                Statistics.collect(choices.isEmpty() ? "no walk" : "choices");
            }
        }
        Statistics.coverage(coverage -> List.of("cases", "walk", "no walk", "choices")
                .forEach(outcome -> coverage.check(outcome).count(count -> count >= 5)));
    }

    @Property(tries = 8)
    void nestedSplitsStandUpToo(
            @ForAll @IntRange(min = 1, max = 3) int splits,
            @ForAll @IntRange(min = 2, max = 3) int cases,
            @ForAll long seed) {
        CaseSplit problem = CaseSplit.random(Scenario.LABELS, splits, cases, seed);
        Judge judge = new Judge(problem.instance(), Semantics.OPEN);
        List<Edge> tuples = Scenario.graph(problem.extension()).edges();
        Pair pair = new Pair("" + problem.pair().source(), "" + problem.pair().target());
        Proof proof = judge.reasons().proof(tuples, pair, 27).orElseThrow();
        judge.check(proof, tuples, pair);
        assertInstanceOf(Proof.Split.class, proof);
        assertEquals(Optional.empty(), judge.reasons().proof(tuples, pair, 1));
    }

    private static Graph graph(String tuples) {
        return Graph.of(tuples.lines()
                .map(line -> line.split(" "))
                .map(cells -> new Edge(cells[0], cells[1], cells[2]))
                .toList());
    }

    private static List<Choice> blocking(String query, String views, Graph extension, Pair pair) {
        Explanation why =
                CertainAnswers.of(Query.parse(query), ViewSet.parse(views)).explain(extension, pair);
        return Reasons.of(Query.parse(query), ViewSet.parse(views))
                .blockingChoices(extension, pair, (Explanation.NotCertain) why);
    }

    @Test
    void aSplitThatNoWalkNeedsIsDropped() {
        Reasons reasons = Reasons.of(Query.parse("a/c|b/d|c/c|d/d"), ViewSet.parse("va = a\nvb = b\neither = c|d"));
        Graph tuples = graph("x either w\nx va y\nx vb y\ny either z");
        assertEquals(
                2,
                reasons.proof(tuples.edges(), new Pair("x", "z"), 2)
                        .orElseThrow()
                        .walkCount());
        assertThrows(InputException.class, () -> reasons.proof(tuples.edges(), new Pair("x", "w"), 9));
    }

    /** Had the other two tuples the path of the first, one round of the cycle would answer. */
    @Test
    void aWalkShowsTheWorstPathOfATupleThatIsNotSplit() {
        Proof.Split proof = (Proof.Split) Reasons.of(Query.parse("_*/(a/a|b/b)/_*"), ViewSet.parse("v = a|b"))
                .proof(graph("p v q\nq v r\nr v p").edges(), new Pair("p", "p"), 2)
                .orElseThrow();
        assertEquals(
                List.of("a/b/a/a/b/a", "b/a/b/b/a/b"),
                proof.cases().stream()
                        .map(each -> ((Proof.Walk) each.proof()).word().toString())
                        .toList());
    }

    @Test
    void theEmptyPathIsACaseOnlyIfNamesMayCoincide() {
        Query query = Query.parse("a|b/c");
        ViewSet views = ViewSet.parse("va = a\nvb = b\nmaybe = c?");
        List<Edge> tuples = graph("x va y\nx vb y\ny maybe z").edges();
        Function<Semantics, Integer> walks = semantics -> Reasons.of(query, views, semantics, Budget.standard())
                .proof(tuples, new Pair("x", "z"), 9)
                .orElseThrow()
                .walkCount();
        assertEquals(1, walks.apply(Semantics.OPEN));
        assertEquals(2, walks.apply(Semantics.OPEN_MAY_COINCIDE));
    }

    @Test
    void nothingIsExplainedWhereNoDatabaseFits() {
        Query query = Query.parse("a");
        ViewSet views = ViewSet.parse("v = a\nnone = ∅");
        Graph extension = graph("x v y\ny none z");
        Pair pair = new Pair("x", "y");
        assertThrows(
                InconsistentException.class,
                () -> CertainAnswers.of(query, views).explain(extension, pair));
        assertThrows(
                InconsistentException.class,
                () -> ConstraintTemplate.of(query, views).isCertain(extension, pair));
    }

    /** With the first views the path takes more states than its first search has; with the second the chase gives the verdict. */
    @Test
    void theRewritingsPathIsGivenHoweverThePairWasDecided() {
        Query query = Query.parse("(a|b)*/(a/(a|b){11}/c|b/(a|b){11}/d)");
        for (String views : List.of("va = a\nvb = b\nvc = c", "va = a\nvb = b\nexact vc = c")) {
            Explanation.Certain why = (Explanation.Certain) CertainAnswers.of(query, ViewSet.parse(views))
                    .explain(graph("x va x\nx vb x\nx vc z"), new Pair("x", "z"));
            assertEquals(13, why.path().orElseThrow().views().length());
        }
    }

    @Test
    void theFewerChoicesAreTakenWhicheverEndTheyAreNear() {
        String views = "v = a|b";
        assertEquals(
                List.of(new Choice(new Edge("x", "v", "y"), Word.of("b"))),
                blocking("a+", views, graph("x v y\ny v p\ny v q\np v z\nq v z"), new Pair("x", "z")));
        assertEquals(
                List.of(new Choice(new Edge("y", "v", "z"), Word.of("b"))),
                blocking("a+", views, graph("x v p\nx v q\np v y\nq v y\ny v z"), new Pair("x", "z")));
        assertEquals(List.of(), blocking("a/a", views, graph("x v z"), new Pair("x", "z")));
    }

    /** The one minimal crossing is that of a/b, but a/a/b/b would answer. */
    @Test
    void allWordsOfAContextFreeViewCount() {
        assertEquals(
                List.of(new Choice(new Edge("x", "v", "y"), Word.of("a", "b"))),
                blocking("a/a+/b+", "rule nest = a/nest?/b\nv = nest", graph("x v y"), new Pair("x", "y")));
    }

    @Test
    void aLongChainHasOneLongWalk() {
        List<Edge> chain = IntStream.range(0, 20_000)
                .mapToObj(i -> new Edge("" + i, "v", "" + (i + 1)))
                .toList();
        Proof proof = Reasons.of(Query.parse("(a|b)+"), ViewSet.parse("v = a|b/b"))
                .proof(chain, new Pair("0", "20000"), 1)
                .orElseThrow();
        assertEquals(20_000, ((Proof.Walk) proof).legs().size());
    }

    @Test
    void aLimitInTheSearchForThePathKeepsTheVerdict() {
        Query query = Query.parse("(a|b)*/(a/(a|b){16}/c|b/(a|b){16}/d)");
        ViewSet views = ViewSet.parse("va = a\nvb = b\nvc = c");
        Budget small = Budget.standard().withMaxStates(500);
        List<Edge> tuples = graph("x va x\nx vb x\nx vc z").edges();
        Pair pair = new Pair("x", "z");
        Reasons reasons = Reasons.of(query, views, Semantics.OPEN, small);
        assertThrows(LimitException.class, () -> reasons.rewritingPath(Graph.of(tuples), pair));
        Explanation.Certain why = (Explanation.Certain)
                CertainAnswers.of(query, views, Semantics.OPEN, small).explain(Graph.of(tuples), pair);
        assertEquals(graph("x va x\nx vc z").edges(), why.tuples());
        assertEquals(Optional.empty(), why.path());
    }
}
