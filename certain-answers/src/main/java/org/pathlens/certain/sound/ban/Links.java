package org.pathlens.certain.sound.ban;

import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.internal.IntStack;

/**
 * The links into each object, or those out of it, found once for all sources when first asked for. A <em>link</em> is
 * all the {@link Strands} of tuples that lead from one object, its tail, to another or the same, its head. Links with
 * the same strands are of one <em>kind</em>. An object takes a step for each of its tuples.
 */
final class Links {
    /** The kind without strands. Every other is an earlier kind with one more strand. */
    static final int EMPTY_KIND = 0;

    private final TupleMoves tuples;
    private final Strands strands;
    private final boolean leaving;
    /** For each object, its first link plus one, or 0 until that is asked for; and the end of its links. */
    private final int[] ranges;
    /** For each object, the last link of which it is the neighbour. */
    private final int[] lastLinkWith;

    private final IntStack neighbours = new IntStack();
    private final IntStack kinds = new IntStack();
    private final IntStack earlierKinds = IntStack.of(EMPTY_KIND);
    private final IntStack lastStrands = IntStack.of(-1);
    private final int[] kindOfStrand;
    private final LongIntHashMap extendedKinds = new LongIntHashMap();

    private Links(TupleMoves tuples, Strands strands, boolean leaving) {
        this.leaving = leaving;
        this.tuples = tuples;
        this.strands = strands;
        ranges = new int[2 * tuples.extension().nodeCount()];
        lastLinkWith = new int[tuples.extension().nodeCount()];
        kindOfStrand = new int[strands.count()];
    }

    static Links entering(TupleMoves tuples, Strands strands) {
        return new Links(tuples, strands, false);
    }

    static Links leaving(TupleMoves tuples, Strands strands) {
        return new Links(tuples, strands, true);
    }

    /** The first link of an object. */
    int first(int object) {
        if (ranges[2 * object] == 0) {
            find(object);
        }
        return ranges[2 * object] - 1;
    }

    /** One past the last link of an object whose {@link #first} is known. */
    int end(int object) {
        return ranges[2 * object + 1];
    }

    int count(int object) {
        int first = first(object);
        return end(object) - first;
    }

    /** Whether an object has a link to itself, which is then its first. */
    boolean hasLoop(int object) {
        int first = first(object);
        return first < end(object) && neighbours.get(first) == object;
    }

    /** The object at a link's other end. */
    int neighbour(int link) {
        return neighbours.get(link);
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

    /** The kind with just one strand. */
    int kindOf(int strand) {
        if (kindOfStrand[strand] == EMPTY_KIND) {
            kindOfStrand[strand] = newKind(EMPTY_KIND, strand);
        }
        return kindOfStrand[strand];
    }

    private void find(int object) {
        ranges[2 * object] = neighbours.size() + 1;
        for (int way = 0; way < Strands.WAYS; way++) {
            if (strands.uses(way)) {
                add(object, way);
            }
        }
        ranges[2 * object + 1] = neighbours.size();
        int first = ranges[2 * object] - 1;
        int loop = lastLinkWith[object];
        if (isLink(loop, first, object)) {
            int kind = kinds.get(loop);
            neighbours.set(loop, neighbours.get(first));
            kinds.set(loop, kinds.get(first));
            neighbours.set(first, object);
            kinds.set(first, kind);
        }
    }

    /** Whether a link is one of the last object's, which start at the first, and has this neighbour. */
    private boolean isLink(int link, int first, int neighbour) {
        return link >= first && link < neighbours.size() && neighbours.get(link) == neighbour;
    }

    private void add(int object, int way) {
        Adjacency edges = tuples.edgesAt(leaving ? Strands.leavesRightEnd(way) : Strands.reachesRightEnd(way));
        int first = ranges[2 * object] - 1;
        for (int edge = edges.first(object), end = edges.first(object + 1); edge < end; edge++) {
            int strand = Strands.WAYS * edges.label(edge) + way;
            if (!strands.hasMoves(strand) || tuples.isVacuous(edges.label(edge), object, edges.neighbour(edge))) {
                continue;
            }
            int neighbour = Strands.turns(way) ? object : edges.neighbour(edge);
            int link = lastLinkWith[neighbour];
            if (isLink(link, first, neighbour)) {
                kinds.set(link, extended(kinds.get(link), strand));
            } else {
                lastLinkWith[neighbour] = neighbours.size();
                neighbours.push(neighbour);
                kinds.push(kindOf(strand));
            }
        }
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
