package org.pathlens.certain.sound.ban;

import org.pathlens.automata.internal.Pace;
import org.pathlens.certain.sound.ban.Bans.Ban;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.internal.IntStack;

/**
 * A quick bound from above on where the runs of up to 64 sources get under any choices. It keeps two words for an
 * object: the lanes that arrive there, and one {@linkplain Strands sketch} of their states. It is found in instalments,
 * and until the last it says that runs may arrive anywhere, so that a search which needs little never pays for a large
 * region. An object is visited again only when one of its 128 bits is new. The method is ours.
 */
final class RoughReach {
    private static final int STARTS = 0;
    private static final int LANES = 1;
    private static final int STATES = 2;
    private static final int QUEUED = 3;
    private static final int FIELDS = 4;

    private final TupleMoves tuples;
    private final Strands strands;
    private final Pace pace;
    private final long initial;
    /** The fields of each object, side by side. */
    private final long[] fields;
    /** Every object with a field that is not 0; those from {@link #visited} on wait for a visit. */
    private final IntStack queue = new IntStack();

    private int visited;
    /** All ones until the search has ended, then 0. */
    private long unknown = -1L;

    private long credit;

    RoughReach(TupleMoves tuples, Strands strands, Pace pace) {
        this.tuples = tuples;
        this.strands = strands;
        this.pace = pace;
        initial = strands.initialSketch();
        fields = new long[Math.multiplyExact(FIELDS, tuples.extension().nodeCount())];
    }

    /** Begins again, with the sources in the given lanes. */
    void restart(IntStack sources, long lanes) {
        while (!queue.isEmpty()) {
            int at = FIELDS * queue.pop();
            fields[at + STARTS] = 0;
            fields[at + LANES] = 0;
            fields[at + STATES] = 0;
            fields[at + QUEUED] = 0;
        }
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            int source = sources.get(Long.numberOfTrailingZeros(rest));
            fields[FIELDS * source + STARTS] |= Long.lowestOneBit(rest);
            enqueue(source);
        }
        visited = 0;
        credit = 0;
        unknown = -1L;
    }

    /** The lanes in which a run breaks a ban at an object by starting there. */
    long startsAgainst(int object, Ban ban) {
        return ban.bansStart ? fields[FIELDS * object + STARTS] : 0;
    }

    /** The lanes in which a run may break a ban at an object by arriving there. */
    long mayArriveAgainst(int object, Ban ban) {
        int at = FIELDS * object;
        return ((fields[at + STATES] | unknown) & ban.sketch) == 0 ? 0 : fields[at + LANES] | unknown;
    }

    /** The lanes in which a run may be at an object. */
    long mayVisit(int object) {
        return fields[FIELDS * object + STARTS] | fields[FIELDS * object + LANES] | unknown;
    }

    boolean hasEnded() {
        return unknown == 0;
    }

    /** Goes on for about so many tuples, which the next instalments pay back. */
    void lend(long steps) {
        advance(steps);
        credit -= steps;
    }

    /** Goes on for about so many tuples. */
    void advance(long steps) {
        credit += steps;
        for (; credit > 0 && visited < queue.size(); visited++) {
            int object = queue.get(visited);
            fields[FIELDS * object + QUEUED] = 0;
            for (int way = 0; way < Strands.WAYS; way++) {
                if (strands.uses(way)) {
                    follow(object, way);
                }
            }
        }
        unknown = visited < queue.size() ? -1L : 0;
    }

    private void follow(int object, int way) {
        int at = FIELDS * object;
        long lanes = fields[at + STARTS] | fields[at + LANES];
        long states = fields[at + STATES] | (fields[at + STARTS] == 0 ? 0 : initial);
        Adjacency edges = tuples.edgesAt(Strands.leavesRightEnd(way));
        int first = edges.first(object);
        int end = edges.first(object + 1);
        credit -= 1 + end - first;
        pace.spend(1 + end - first);
        for (int edge = first; edge < end; edge++) {
            long image = strands.get(Strands.WAYS * edges.label(edge) + way).image(states);
            if (image != 0) {
                arrive(Strands.turns(way) ? object : edges.neighbour(edge), lanes, image);
            }
        }
    }

    private void arrive(int object, long lanes, long states) {
        int at = FIELDS * object;
        if (((lanes & ~fields[at + LANES]) | (states & ~fields[at + STATES])) != 0) {
            fields[at + LANES] |= lanes;
            fields[at + STATES] |= states;
            enqueue(object);
        }
    }

    private void enqueue(int object) {
        if (fields[FIELDS * object + QUEUED] == 0) {
            fields[FIELDS * object + QUEUED] = 1;
            queue.push(object);
        }
    }
}
