package org.pathlens.graph.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.pathlens.automata.Budget;

/**
 * Finds the answers of up to 64 sources in one pass over a {@link Condensation}, with one bit of a word for each
 * source. A pass costs as much as the components that it reaches, with their successors and answers. Passing words of
 * sources down a topological order is a standard way to a transitive closure. Several may read one condensation at
 * once.
 */
public final class Lanes {
    public static final int WIDTH = Long.SIZE;

    private static final int DENSE_LANES = 16;

    private final Condensation components;
    private final long[] lanesOfNode;
    private final IntStack reached = new IntStack();
    private long[] lanesOfComponent = {};
    /** A bit for each component that waits to be passed on, and above it a bit for each word that has any. */
    private long[] waiting = {};

    private long[] waitingWords = {};
    private long steps;

    public Lanes(Condensation components) {
        this.components = components;
        this.lanesOfNode = new long[components.answerCount()];
    }

    /** Replaces the result by that of {@code count} roots, starting at an offset. Lane i belongs to the i-th of them. */
    public void run(IntStack roots, int offset, int count) {
        clear();
        steps = 0;
        if (lanesOfComponent.length < components.componentCount()) {
            lanesOfComponent = new long[components.componentCount() + lanesOfComponent.length / 2];
            waiting = new long[(lanesOfComponent.length >> 6) + 1];
            waitingWords = new long[(waiting.length >> 6) + 1];
        }
        for (int lane = 0; lane < count; lane++) {
            if (roots.get(offset + lane) != Condensation.NONE) {
                reach(roots.get(offset + lane), 1L << lane);
            }
        }
        for (int top = waitingWords.length - 1; top >= 0; top--) {
            while (waitingWords[top] != 0) {
                int word = top << 6 | highestBit(waitingWords[top]);
                while (waiting[word] != 0) {
                    int component = word << 6 | highestBit(waiting[word]);
                    waiting[word] ^= 1L << component;
                    passOn(component);
                }
                waitingWords[top] ^= 1L << word;
            }
        }
    }

    /** Empties the result. */
    public void clear() {
        while (!reached.isEmpty()) {
            lanesOfNode[reached.pop()] = 0;
        }
    }

    /** How many components, successors and answers the last pass looked at. */
    public long steps() {
        return steps;
    }

    private static int highestBit(long bits) {
        return 63 - Long.numberOfLeadingZeros(bits);
    }

    private void reach(int component, long lanes) {
        if (lanesOfComponent[component] == 0) {
            waiting[component >> 6] |= 1L << component;
            waitingWords[component >> 12] |= 1L << (component >> 6);
        }
        lanesOfComponent[component] |= lanes;
    }

    private void passOn(int component) {
        long lanes = lanesOfComponent[component];
        lanesOfComponent[component] = 0;
        IntStack successors = components.successors;
        int firstSuccessor = components.successorStarts.get(component);
        int endOfSuccessors = components.successorStarts.get(component + 1);
        for (int i = firstSuccessor; i < endOfSuccessors; i++) {
            reach(successors.get(i), lanes);
        }
        IntStack answers = components.answers;
        int firstAnswer = components.answerStarts.get(component);
        int endOfAnswers = components.answerStarts.get(component + 1);
        steps += 1 + endOfSuccessors - firstSuccessor + endOfAnswers - firstAnswer;
        for (int i = firstAnswer; i < endOfAnswers; i++) {
            int node = answers.get(i);
            if (lanesOfNode[node] == 0) {
                reached.push(node);
            }
            lanesOfNode[node] |= lanes;
        }
    }

    /** The nodes that are an answer in some lane. After a pass, those nearer to the sources come first. */
    public IntStack reached() {
        return reached;
    }

    /** The lanes in which a node is an answer. */
    public long lanesOf(int node) {
        return lanesOfNode[node];
    }

    /** Adds answers to the result. */
    public void add(int node, long lanes) {
        if (lanesOfNode[node] == 0 && lanes != 0) {
            reached.push(node);
        }
        lanesOfNode[node] |= lanes;
    }

    /** The number of answers in all lanes. */
    public long count() {
        long count = 0;
        for (int i = 0; i < reached.size(); i++) {
            count += Long.bitCount(lanesOfNode[reached.get(i)]);
        }
        return count;
    }

    /** Hands over the answers by lane and then by node, under the names of the nodes and of each lane's source. */
    public void forEach(IntStack sources, List<String> names, BiConsumer<String, String> action, Budget budget) {
        reached.sort();
        // Sorting the answers into rows takes memory for each. Where they are dense, a scan for each lane is as quick.
        boolean dense = count() > (long) DENSE_LANES * reached.size();
        IntStack[] rows = dense ? new IntStack[0] : rows(sources.size());
        for (int lane = 0; lane < sources.size(); lane++) {
            String source = names.get(sources.get(lane));
            IntStack row = dense ? reached : rows[lane];
            for (int i = 0; i < row.size(); i++) {
                if ((i & 0x3FF) == 0x3FF) {
                    budget.check("listing the answers");
                }
                if ((lanesOfNode[row.get(i)] >> lane & 1) != 0) {
                    action.accept(source, names.get(row.get(i)));
                }
            }
        }
    }

    private IntStack[] rows(int count) {
        IntStack[] rows = new IntStack[count];
        Arrays.setAll(rows, lane -> new IntStack());
        for (int i = 0; i < reached.size(); i++) {
            for (long lanes = lanesOfNode[reached.get(i)]; lanes != 0; lanes &= lanes - 1) {
                rows[Long.numberOfTrailingZeros(lanes)].push(reached.get(i));
            }
        }
        return rows;
    }
}
