package org.pathlens.losslessness.gap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.SetTable;
import org.pathlens.graph.Graph;

/**
 * The graph into which another maps just if an automaton does not join its pair. A node is a set of the automaton's states,
 * those from which a run could go on to accept at the target. Only unions of the sets that single words give are needed; for a
 * minimal automaton these are the states of the universal automaton of its complement.
 *
 * <p>The automaton joins no source of this graph to a target, so if such a pair is certain, the graph is a counterexample.
 * That also holds of any part of it, and the parts with few nodes are tried first.
 *
 * <p>It is the constraint template of the automaton (Calvanese, De Giacomo, Lenzerini and Vardi, <i>View-based Query
 * Processing</i>, section 5), and keeping only these unions is ours. For n states it has up to 2^n nodes, and listing its
 * edges is quadratic in the nodes.
 */
final class Obstruction {
    private static final String STEP = "building the largest graph on which the answers could differ";

    private final Nfa automaton;
    private final Nfa inverse;
    private final Budget budget;
    private final SetTable nodes;
    private final int[] letters;
    private final int[] accepting;
    /** How many sets have had their predecessors added. Once all have, those sets are the generators. */
    private int expanded;

    private int generators = -1;
    private int united;

    Obstruction(Nfa automaton, Budget budget) {
        this.automaton = automaton;
        this.inverse = automaton.inverse();
        this.budget = budget;
        letters = automaton.letters();
        accepting = inverse.initialStates();
        nodes = new SetTable(STEP, budget);
        nodes.intern(new int[0]);
        nodes.intern(accepting);
    }

    private int[] before(int node, int letter) {
        return IntSets.image(inverse, nodes.get(node), Alphabet.inverse(letter));
    }

    /** Adds nodes until there are at least so many, and tells whether all are there. */
    boolean growTo(int size) {
        while (generators < 0 && nodes.size() < size) {
            budget.check(STEP);
            Arrays.stream(letters).forEach(letter -> nodes.intern(before(expanded, letter)));
            generators = ++expanded == nodes.size() ? expanded : -1;
        }
        while (generators >= 0 && united < nodes.size() && nodes.size() < size) {
            budget.check(STEP);
            for (int generator = 0; generator < generators; generator++) {
                nodes.intern(IntSets.union(nodes.get(united), nodes.get(generator)));
            }
            united++;
        }
        return united == nodes.size();
    }

    int size() {
        return nodes.size();
    }

    /** The graph on the nodes so far, with edges of the given classes. Node i has the number i. */
    Graph graph(int[] labelClasses) {
        Graph.Builder graph = Graph.builder();
        List<String> names =
                IntStream.range(0, size()).mapToObj(Integer::toString).toList();
        names.forEach(graph::addNode);
        for (int labelClass : labelClasses) {
            String label = automaton.alphabet().representative(labelClass);
            List<int[]> forwards = IntStream.range(0, size())
                    .mapToObj(node -> before(node, Alphabet.letter(labelClass, false)))
                    .toList();
            for (int source = 0; source < size(); source++) {
                budget.check(STEP);
                int[] backwards = before(source, Alphabet.letter(labelClass, true));
                for (int target = 0; target < size(); target++) {
                    if (IntSets.isSubset(forwards.get(target), nodes.get(source))
                            && IntSets.isSubset(backwards, nodes.get(target))) {
                        graph.addEdge(names.get(source), label, names.get(target));
                    }
                }
            }
        }
        return graph.build();
    }

    BitSet sources() {
        int[] initial = automaton.initialStates();
        return select(set -> Arrays.stream(initial).noneMatch(state -> IntSets.contains(set, state)));
    }

    BitSet targets() {
        return select(set -> IntSets.isSubset(accepting, set));
    }

    private BitSet select(Predicate<int[]> test) {
        BitSet selected = new BitSet();
        IntStream.range(0, size()).filter(node -> test.test(nodes.get(node))).forEach(selected::set);
        return selected;
    }
}
