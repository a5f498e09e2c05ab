package org.pathlens.certain.sound;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.internal.IntStack;

/**
 * The ways into each object, found once for all sources when first asked for. A <em>link</em> is all the {@link Strands} of tuples
 * that lead from one object, its tail, to another or the same. Links with the same strands are of one <em>kind</em>. An
 * object's links are sorted by their tails.
 */
final class Links {
    /** The kind without strands. Every other is an earlier kind with one more strand. */
    static final int EMPTY_KIND = 0;

    private final TupleChoices tuples;
    private final Strands strands;
    /** For each object, its first link plus one, or 0 until that is asked for; and the end of its links. */
    private final int[] ranges;
    /** The tail and the strand of each way into one object. */
    private long[] ways = new long[16];

    private final IntStack tails = new IntStack();
    private final IntStack kinds = new IntStack();
    private final IntStack earlierKinds = IntStack.of(EMPTY_KIND);
    private final IntStack lastStrands = IntStack.of(-1);
    private final int[] kindOfStrand;
    private final LongIntHashMap extendedKinds = new LongIntHashMap();

    Links(TupleChoices tuples, Strands strands) {
        this.tuples = tuples;
        this.strands = strands;
        ranges = new int[2 * tuples.extension.nodeCount()];
        kindOfStrand = new int[strands.count()];
    }

    /** The first link into an object. */
    int first(int object) {
        if (ranges[2 * object] == 0) {
            find(object);
        }
        return ranges[2 * object] - 1;
    }

    /** One past the last link into an object whose {@link #first} is known. */
    int end(int object) {
        return ranges[2 * object + 1];
    }

    /** The first link into an object whose tail is the given object or a later one. */
    int first(int object, int tail) {
        int low = first(object);
        int high = end(object);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (tails.get(middle) < tail) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int countInto(int object) {
        int first = first(object);
        return end(object) - first;
    }

    int tail(int link) {
        return tails.get(link);
    }

    int kind(int link) {
        return kinds.get(link);
    }

    int kindCount() {
        return lastStrands.size();
    }

    int lastStrand(int kind) {
        return lastStrands.get(kind);
    }

    int withoutLastStrand(int kind) {
        return earlierKinds.get(kind);
    }

    private void find(int object) {
        int count = 0;
        for (int way = 0; way < Strands.WAYS; way++) {
            count = strands.uses(way) ? collect(object, way, count) : count;
        }
        Arrays.sort(ways, 0, count);
        ranges[2 * object] = tails.size() + 1;
        for (int i = 0; i < count; ) {
            int tail = (int) (ways[i] >> Integer.SIZE);
            int kind = kindOf((int) ways[i++]);
            while (i < count && ways[i] >> Integer.SIZE == tail) {
                kind = extended(kind, (int) ways[i++]);
            }
            tails.push(tail);
            kinds.push(kind);
        }
        ranges[2 * object + 1] = tails.size();
    }

    /** Adds to the {@link #ways} those that go one way, and returns their new number. */
    private int collect(int object, int way, int known) {
        Adjacency edges = Strands.reachesRightEnd(way) ? tuples.extension.incoming() : tuples.extension.outgoing();
        int first = edges.first(object);
        int end = edges.first(object + 1);
        if (ways.length < known + end - first) {
            ways = Arrays.copyOf(ways, 2 * (known + end - first));
        }
        int count = known;
        for (int edge = first; edge < end; edge++) {
            int strand = Strands.WAYS * edges.label(edge) + way;
            if (strands.hasMoves(strand) && !tuples.isVacuous(edges.label(edge), object, edges.neighbour(edge))) {
                ways[count++] = IntSets.pair(Strands.turns(way) ? object : edges.neighbour(edge), strand);
            }
        }
        return count;
    }

    /** The kind with just one strand. */
    int kindOf(int strand) {
        if (kindOfStrand[strand] == EMPTY_KIND) {
            kindOfStrand[strand] = newKind(EMPTY_KIND, strand);
        }
        return kindOfStrand[strand];
    }

    /** Tuples of one label that turn at an object may as well make the same choice, so a strand counts once. */
    private int extended(int kind, int strand) {
        if (lastStrand(kind) == strand) {
            return kind;
        }
        int known = extendedKinds.get(IntSets.pair(kind, strand));
        if (known == EMPTY_KIND) {
            known = newKind(kind, strand);
            extendedKinds.put(IntSets.pair(kind, strand), known);
        }
        return known;
    }

    private int newKind(int earlier, int strand) {
        earlierKinds.push(earlier);
        lastStrands.push(strand);
        return kindCount() - 1;
    }
}
