package org.pathlens.losslessness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.certain.sound.Minimal;
import org.pathlens.certain.sound.SoundEngine;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.graph.internal.Scope;
import org.pathlens.rewriting.internal.Exactness;
import org.pathlens.rewriting.internal.Expansion;
import org.pathlens.rewriting.internal.Problem;

/**
 * Looks for a certain answer that the rewriting, or the linear fragment, does not give. Perfectness and linearity are one
 * test: whether a source and a target of the {@link Obstruction} are a certain pair.
 */
final class Gaps {
    private static final int FIRST_SIZE = 12;
    private static final int SMALL_GRAPHS = 60;

    /** A graph, and a certain pair that the automaton does not join. */
    private record Gap(Graph graph, Pair pair) {}

    private final Problem problem;
    private final boolean shortcuts;
    private final Budget budget;
    private final SoundEngine engine;
    private final Evidence evidence;

    Gaps(Problem problem, boolean shortcuts) {
        this.problem = problem;
        this.shortcuts = shortcuts;
        this.budget = problem.budget();
        this.engine = new SoundEngine(problem, true);
        this.evidence = new Evidence(problem);
    }

    Optional<Counterexample> find(Property property) {
        if (shortcuts && isImplied(property)) {
            return Optional.empty();
        }
        if (property == Property.LINEAR) {
            Dfa fragment = new Fragments(problem, shortcuts).build();
            return inObstruction(property, fragment)
                    .map(gap -> checked(property, gap, Evaluation.of(fragment.asNfa(), budget)::on));
        }
        Optional<Gap> gap = shortcuts ? inSmallGraphs(property) : Optional.empty();
        return gap.or(() -> inObstruction(property, rewriting(property)))
                .map(found -> checked(
                        property, found, (graph, pair) -> evidence.rewritingOn(extension(property, graph), pair)));
    }

    /** Perfect implies perfect on full extensions, which follows from exact and implies linear, as lossless does. */
    private boolean isImplied(Property property) {
        return leavesNoChoice()
                || (property != Property.PERFECT && Fragments.isPlainlyExact(problem))
                || (property == Property.LINEAR
                        && new Fragments(problem, true).lostWord().isEmpty());
    }

    /** If each view has one worst word, the database of those words has only the rewriting's answers. */
    private boolean leavesNoChoice() {
        return !problem.isTwoWay()
                && IntStream.range(0, problem.viewCount())
                        .allMatch(view -> !problem.hasEmptyWord(view)
                                && engine.choices(view)
                                        .filter(choices -> choices.words().size() <= 1)
                                        .isPresent());
    }

    private Dfa rewriting(Property property) {
        Dfa overViews = problem.rewriting().build();
        if (property == Property.PERFECT) {
            return overViews;
        }
        return Expansion.of(overViews.asNfa(), problem).determinise(budget).minimise(budget);
    }

    /** The classes that the property's graphs have edges of. A label that no view reads adds no tuple. */
    private int[] classes(Property property) {
        IntStream letters = Arrays.stream(problem.viewLetters());
        if (property != Property.PERFECT) {
            letters = letters.flatMap(
                    viewLetter -> Arrays.stream(problem.expansion(viewLetter).letters()));
        }
        return letters.map(Alphabet::classOf).distinct().sorted().toArray();
    }

    private Graph extension(Property property, Graph graph) {
        return property == Property.PERFECT ? graph : problem.materialise(graph);
    }

    private Optional<Gap> inObstruction(Property property, Dfa automaton) {
        Obstruction obstruction = new Obstruction(Shrinking.of(automaton, budget), budget);
        boolean whole = false;
        for (int size = shortcuts ? FIRST_SIZE : Integer.MAX_VALUE; !whole; size = 2 * obstruction.size()) {
            whole = obstruction.growTo(size);
            Graph graph = obstruction.graph(classes(property));
            Optional<Scope> certain =
                    engine.anyCertain(extension(property, graph), obstruction.sources(), obstruction.targets());
            if (certain.isPresent()) {
                return certain.map(pair -> new Gap(
                        graph,
                        new Pair(graph.nodes().get(pair.source()), graph.nodes().get(pair.target()))));
            }
        }
        return Optional.empty();
    }

    /** Tries the word that the rewriting misses, and seeded random graphs. Neither needs the rewriting built. */
    private Optional<Gap> inSmallGraphs(Property property) {
        Optional<Graph> linear = Attempts.within(
                        Fragments.SHORTCUT_STATES, budget, small -> Exactness.missedWord(problem.within(small)))
                .flatMap(missed -> missed)
                .map(word -> Graph.linear(problem.labels().word(word)))
                .map(database -> property == Property.PERFECT ? problem.materialise(database) : database);
        Alphabet alphabet = property == Property.PERFECT ? problem.names() : problem.labels();
        int[] classes = classes(property);
        Random random = new Random(1);
        Optional<Gap> gap = linear.flatMap(graph -> in(property, graph));
        for (int i = 0; i < SMALL_GRAPHS && classes.length > 0 && gap.isEmpty(); i++) {
            Graph.Builder graph = Graph.builder();
            int nodes = 3 + i % 3;
            for (int edges = 2 + random.nextInt(nodes * Math.min(classes.length, 6)); edges > 0; edges--) {
                graph.addEdge(
                        "" + random.nextInt(nodes),
                        alphabet.representative(classes[random.nextInt(classes.length)]),
                        "" + random.nextInt(nodes));
            }
            gap = in(property, graph.build());
        }
        return gap;
    }

    private Optional<Gap> in(Property property, Graph graph) {
        Graph extension = extension(property, graph);
        Set<Pair> beyond = engine.answers(extension, Scope.ALL).toSet();
        beyond.removeAll(evidence.rewritingOn(extension, Endpoints.any()).toSet());
        return beyond.stream().findFirst().map(pair -> new Gap(graph, pair));
    }

    private boolean isCertain(Property property, Graph graph, Pair pair) {
        budget.check("cutting a counterexample down");
        return engine.isCertain(extension(property, graph), graph.node(pair.source()), graph.node(pair.target()));
    }

    /** Cuts the graph down until no edge can go, and checks it against the automaton's own answers. */
    private Counterexample checked(Property property, Gap gap, BiFunction<Graph, Endpoints, Answers> lesser) {
        List<Edge> edges = Minimal.sublist(
                gap.graph().edges(), fewer -> isCertain(property, Evidence.withPair(fewer, gap.pair()), gap.pair()));
        Counterexample small = Evidence.renamed(edges, gap.pair());
        Evidence.require(isCertain(property, small.graph(), small.pair()), "is not certain");
        Evidence.require(lesser.apply(small.graph(), Endpoints.of(small.pair())).count() == 0, "is not missed");
        return small;
    }
}
