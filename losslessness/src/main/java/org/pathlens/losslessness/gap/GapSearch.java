package org.pathlens.losslessness.gap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Dfa;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.certain.sound.MinimalSublist;
import org.pathlens.certain.sound.SoundEngine;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.graph.internal.Scope;
import org.pathlens.losslessness.Counterexample;
import org.pathlens.losslessness.Property;
import org.pathlens.losslessness.evidence.Evidence;
import org.pathlens.losslessness.fragment.FragmentSearch;
import org.pathlens.rewriting.internal.Expansion;
import org.pathlens.rewriting.internal.Problem;

/**
 * Looks for a certain answer that the rewriting, or the linear fragment, does not give. Perfectness and linearity are one
 * test: whether a source and a target of the {@link Obstruction} are a certain pair.
 */
public final class GapSearch {
    private static final int FIRST_SIZE = 12;
    /** The most nodes with which a stronger property is tried, in the hope that it holds. */
    private static final int SHORTCUT_SIZE = 100;
    /** With more nodes, it pays to try one database against all pairs before one for each. */
    private static final int FEW_NODES = 24;

    /** A graph, and a certain pair that the smaller side lacks. */
    private record Gap(Graph graph, Pair pair) {}

    /** What a search of the obstruction found, and whether that settles the property. */
    private record Search(Optional<Gap> gap, boolean settled) {}

    private final Problem problem;
    private final Property property;
    private final boolean shortcuts;
    private final Budget budget;
    private final SoundEngine engine;
    private final FragmentSearch fragments;
    private @Nullable Dfa fragment;

    public GapSearch(Problem problem, Property property, boolean shortcuts) {
        this.problem = problem;
        this.property = property;
        this.shortcuts = shortcuts;
        this.budget = problem.budget();
        this.engine = new SoundEngine(problem, true);
        this.fragments = new FragmentSearch(problem, shortcuts);
    }

    public Optional<Counterexample> find() {
        if (!shortcuts) {
            return inObstruction(Integer.MAX_VALUE).gap().map(this::checked);
        }
        if (isImplied()) {
            return Optional.empty();
        }
        Optional<Graph> imperfect = Optional.empty();
        if (property != Property.PERFECT) {
            // Perfect implies both other properties, and its obstruction is the smallest.
            Optional<Search> search = Attempts.within(
                    FragmentSearch.SHORTCUT_STATES,
                    budget,
                    small -> new GapSearch(problem.within(small), Property.PERFECT, true).cutDown(SHORTCUT_SIZE));
            if (search.filter(found -> found.settled() && found.gap().isEmpty()).isPresent()) {
                return Optional.empty();
            }
            imperfect = search.flatMap(Search::gap).map(Gap::graph);
        }
        for (Graph graph : new SmallGraphs(problem, engine)
                .forProperty(property, classes(), fragments.plainlyMissedWord(), imperfect)) {
            Optional<Gap> gap = in(graph);
            if (gap.isPresent()) {
                return gap.map(this::checked);
            }
        }
        return inObstruction(Integer.MAX_VALUE).gap().map(this::checked);
    }

    /** Whether a cheaper test proves the property. Exact implies perfect on full extensions and linear; lossless, linear. */
    private boolean isImplied() {
        return leavesNoChoice()
                || (property != Property.PERFECT && fragments.isPlainlyExact())
                || (property == Property.LINEAR && fragments.lostWord().isEmpty());
    }

    /** If each view has one worst word, the database of those words has only the rewriting's answers. */
    private boolean leavesNoChoice() {
        return !problem.isTwoWay()
                && IntStream.range(0, problem.viewCount())
                        .allMatch(view -> !problem.hasEmptyWord(view)
                                && (problem.isOneWord(view)
                                        || engine.choices(view)
                                                .filter(choices ->
                                                        choices.words().size() <= 1)
                                                .isPresent()));
    }

    private Dfa fragment() {
        if (fragment == null) {
            fragment = fragments.build();
        }
        return fragment;
    }

    /** The smaller side as an automaton over the labels of the property's graphs. */
    private Dfa smallerSide() {
        return switch (property) {
            case LINEAR -> fragment();
            case PERFECT -> problem.rewriting().build();
            default ->
                Expansion.of(problem.rewriting().build().asNfa(), problem)
                        .determinise(budget)
                        .minimise(budget);
        };
    }

    private Answers smallerSideOn(Graph graph, Endpoints endpoints) {
        return property == Property.LINEAR
                ? Evaluation.of(fragment().asNfa(), budget).on(graph, endpoints)
                : new Evidence(problem).rewritingOn(extension(graph), endpoints);
    }

    /** The classes that the property's graphs have edges of. A label that no view reads adds no tuple. */
    private int[] classes() {
        IntStream letters = Arrays.stream(problem.viewLetters());
        if (property != Property.PERFECT) {
            letters = letters.flatMap(
                    viewLetter -> Arrays.stream(problem.expansion(viewLetter).letters()));
        }
        return letters.map(Alphabet::classOf).distinct().sorted().toArray();
    }

    private Graph extension(Graph graph) {
        return property == Property.PERFECT ? graph : problem.materialise(graph);
    }

    /** Searches ever larger parts of the obstruction, until one has at least the given number of nodes. */
    private Search inObstruction(int maxSize) {
        Obstruction obstruction = new Obstruction(AutomatonShrinking.of(smallerSide(), budget), budget);
        for (int size = shortcuts ? FIRST_SIZE : maxSize; ; size = Math.min(maxSize, 2 * obstruction.size())) {
            boolean whole = obstruction.growTo(size);
            Graph graph = obstruction.graph(classes());
            Optional<Gap> gap = between(graph, obstruction.sources(), obstruction.targets());
            if (gap.isPresent() || whole || obstruction.size() >= maxSize) {
                return new Search(gap, gap.isPresent() || whole);
            }
        }
    }

    private Optional<Gap> between(Graph graph, BitSet sources, BitSet targets) {
        Graph extension = extension(graph);
        if (shortcuts
                && graph.nodeCount() > FEW_NODES
                && !new AnyPair(problem).isCertain(extension, sources, targets)) {
            return Optional.empty();
        }
        List<String> nodes = graph.nodes();
        return engine.anyCertain(extension, sources, targets)
                .map(pair -> new Gap(graph, new Pair(nodes.get(pair.source()), nodes.get(pair.target()))));
    }

    /** Searches the obstruction, and makes what it finds small. */
    private Search cutDown(int maxSize) {
        Search search = inObstruction(maxSize);
        return new Search(
                search.gap().map(this::checked).map(small -> new Gap(small.graph(), small.pair())), search.settled());
    }

    private Optional<Gap> in(Graph graph) {
        Set<Pair> beyond = engine.answers(extension(graph), Scope.ALL).toSet();
        beyond.removeAll(smallerSideOn(graph, Endpoints.any()).toSet());
        return beyond.stream().findFirst().map(pair -> new Gap(graph, pair));
    }

    private boolean isCertain(Graph graph, Pair pair) {
        budget.check("cutting a counterexample down");
        return engine.isCertain(extension(graph), graph.node(pair.source()), graph.node(pair.target()));
    }

    /** Cuts the graph down until no edge can go, and checks it against the smaller side's own answers. */
    private Counterexample checked(Gap gap) {
        List<Edge> edges = MinimalSublist.sublist(
                gap.graph().edges(), fewer -> isCertain(Evidence.withPair(fewer, gap.pair()), gap.pair()));
        Counterexample small = Evidence.renamed(edges, gap.pair());
        Evidence.require(isCertain(small.graph(), small.pair()), "is not certain");
        Evidence.require(
                smallerSideOn(small.graph(), Endpoints.of(small.pair())).count() == 0, "is not missed");
        return small;
    }
}
