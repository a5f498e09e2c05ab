package org.pathlens.losslessness.gap;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.losslessness.evidence.Extras;

/**
 * Trades a counterexample that has loops, or one node for both ends of its pair, for one that is easier to read. It copies a
 * graph into layers, and lets each edge run between different layers. The result maps onto the graph, so the smaller side still
 * lacks the pair; whether the pair is still certain has to be tried. The graph is the counterexample itself or, as that may need
 * its loops, a small part of the {@link Obstruction}.
 *
 * <p>This is ours. It makes a fixed number of tests on graphs of a bounded size, and gives up after a fixed amount of work.
 */
final class Unfolding {
    private static final int MAX_CHECKS = 10_000;
    private static final int MAX_LAYERED_EDGES = 6_000;
    private static final int OBSTRUCTION_SIZE = 16;
    /** A plainer counterexample may have so many edges, or three times as many as the first. */
    private static final int FEW_EDGES = 12;

    /** Which layers an edge may join. */
    private enum Edges {
        UPWARDS,
        ACROSS,
        ALL;

        boolean join(int from, int to) {
            return this == ALL || from < to || (this == ACROSS && from > to);
        }
    }

    /** The pair leads from layer 0 to the given one. */
    private record Shape(int layers, Edges edges, int targetLayer) {}

    /** A graph on which the smaller side joins no source to a target. */
    private record Base(Graph graph, BitSet sources, BitSet targets) {}

    /** Without cycles, and then just without loops. */
    private static final List<Shape> PLAIN = List.of(
            new Shape(2, Edges.UPWARDS, 1),
            new Shape(3, Edges.UPWARDS, 2),
            new Shape(4, Edges.UPWARDS, 3),
            new Shape(6, Edges.UPWARDS, 5),
            new Shape(2, Edges.ACROSS, 1),
            new Shape(3, Edges.ACROSS, 1),
            new Shape(4, Edges.ACROSS, 1));

    private static final Shape DISTINCT_ENDS = new Shape(2, Edges.ALL, 1);
    private static final Shape NO_LOOPS = new Shape(3, Edges.ACROSS, 0);

    private final Sides sides;
    private final Gap first;

    private Unfolding(Sides sides, Gap first) {
        this.sides = sides;
        this.first = first;
    }

    /** The plainest counterexample found, which may be the given one. No edge of either can go. */
    static Gap plainest(Sides sides, Gap gap) {
        boolean hasLoop =
                gap.graph().edges().stream().anyMatch(edge -> edge.source().equals(edge.target()));
        boolean hasOneEnd = gap.pair().source().equals(gap.pair().target());
        if (!hasLoop && !hasOneEnd) {
            return gap;
        }
        Optional<Gap> plain = attempt(sides, gap, PLAIN, false).or(() -> attempt(sides, gap, PLAIN, true));
        if (plain.isEmpty() && hasOneEnd) {
            List<Shape> halfway = hasLoop ? List.of(DISTINCT_ENDS, NO_LOOPS) : List.of(DISTINCT_ENDS);
            plain = attempt(sides, gap, halfway, false).or(() -> attempt(sides, gap, halfway, true));
        }
        return plain.orElse(gap);
    }

    private static Optional<Gap> attempt(Sides sides, Gap gap, List<Shape> shapes, boolean onObstruction) {
        return Extras.attempt("looking for a plainer counterexample", MAX_CHECKS, sides.problem.budget(), small -> {
            Unfolding unfolding = new Unfolding(sides.within(small), gap);
            Base base = onObstruction ? unfolding.obstruction() : unfolding.itself();
            return shapes.stream()
                    .flatMap(shape -> unfolding.unfold(base, shape).stream())
                    .findFirst();
        });
    }

    private Base itself() {
        BitSet source = new BitSet();
        BitSet target = new BitSet();
        source.set(first.graph().node(first.pair().source()));
        target.set(first.graph().node(first.pair().target()));
        return new Base(first.graph(), source, target);
    }

    private Base obstruction() {
        Obstruction obstruction = sides.obstruction();
        obstruction.growTo(OBSTRUCTION_SIZE);
        return new Base(obstruction.graph(sides.classes()), obstruction.sources(), obstruction.targets());
    }

    private Optional<Gap> unfold(Base base, Shape shape) {
        Graph graph = base.graph();
        int nodes = graph.nodeCount();
        int[] joined = IntStream.range(0, shape.layers() * shape.layers())
                .filter(both -> shape.edges().join(both / shape.layers(), both % shape.layers()))
                .toArray();
        if ((long) joined.length * graph.edgeCount() > MAX_LAYERED_EDGES) {
            return Optional.empty();
        }
        // The copy of node i in layer l has the number and the name l * nodes + i.
        Graph.Builder builder = Graph.builder();
        IntStream.range(0, shape.layers() * nodes).forEach(node -> builder.addNode(Integer.toString(node)));
        for (Edge edge : graph.edges()) {
            for (int both : joined) {
                builder.addEdge(
                        Integer.toString(both / shape.layers() * nodes + graph.node(edge.source())),
                        edge.label(),
                        Integer.toString(both % shape.layers() * nodes + graph.node(edge.target())));
            }
        }
        BitSet targets = new BitSet();
        base.targets().stream().forEach(target -> targets.set(shape.targetLayer() * nodes + target));
        Graph layered = builder.build();
        return sides.gapBetween(layered, sides.extension(layered), base.sources(), targets)
                .map(sides::cutDown)
                .filter(found -> found.graph().edgeCount()
                        <= Math.max(FEW_EDGES, 3 * first.graph().edgeCount()));
    }
}
