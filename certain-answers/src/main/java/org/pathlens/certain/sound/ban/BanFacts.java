package org.pathlens.certain.sound.ban;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.Pace;
import org.pathlens.certain.sound.ban.Bans.Ban;
import org.pathlens.certain.sound.ban.Bans.Options;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.internal.IntStack;

/**
 * What a {@link BanSearch} knows about bans at objects, whatever the target. It holds for one batch of sources. At
 * first a fact is what the links into its object tell without a look behind their tails, which takes a step for each.
 */
final class BanFacts {
    /** A ban at an object. */
    static final class Fact {
        final int object;
        final Ban ban;
        /** The lanes in which keeping it may take bans at other objects. In the rest, the links into this one can keep it alone. */
        long dependent;
        /** The lanes in which every database has a run that breaks it. */
        long broken;
        /** Whether the search has looked behind the links. */
        boolean entered;

        private final @Nullable Fact previous;

        Fact(int object, Ban ban, @Nullable Fact previous) {
            this.object = object;
            this.ban = ban;
            this.previous = previous;
        }
    }

    private final TupleMoves tuples;
    private final Strands strands;
    private final Links links;
    private final Bans bans;
    private final RoughReach reach;
    private final Pace pace;
    private final @Nullable Fact[] lastAt;
    private final IntStack objects = new IntStack();
    /** The bans whose facts have been made from the sources. Any that is missing has no lanes. */
    private final List<Ban> spread = new ArrayList<>();

    private final Fact nothing;
    private IntStack sources = new IntStack();
    private long lanes;
    private long steps;

    BanFacts(TupleMoves tuples, Strands strands, Links links, Bans bans, RoughReach reach, Pace pace) {
        this.tuples = tuples;
        this.strands = strands;
        this.links = links;
        this.bans = bans;
        this.reach = reach;
        this.pace = pace;
        lastAt = new Fact[tuples.extension().nodeCount()];
        nothing = new Fact(-1, bans.empty(), null);
    }

    /** Forgets all, and turns to the sources in the given lanes. */
    void restart(IntStack newSources, long newLanes) {
        while (!objects.isEmpty()) {
            lastAt[objects.pop()] = null;
        }
        spread.forEach(ban -> ban.isSpread = false);
        spread.clear();
        sources = newSources;
        lanes = newLanes;
    }

    /** A fact of no object and without lanes, which must not be changed. */
    Fact nothing() {
        return nothing;
    }

    /** The number of links and tuples looked at so far. */
    long steps() {
        return steps;
    }

    /** The fact of a ban at an object. It may be {@link #nothing} if no run can arrive there against the ban in the lanes wanted. */
    Fact at(int object, Ban ban, long wanted) {
        if (!ban.isEarly && (wanted & reach.mayArriveAgainst(object, ban)) == 0) {
            return nothing;
        }
        if (ban.isEarly && !ban.isSpread) {
            spread(ban);
        }
        Fact fact = find(object, ban);
        return fact != nothing || ban.isEarly ? fact : gather(object, ban);
    }

    /** Takes note of lanes in which a ban is broken. Where that is by a source that starts there, it need not be kept. */
    void addBroken(int object, Ban ban, long broken) {
        Fact fact = at(object, ban, broken);
        if (fact != nothing) {
            fact.broken |= broken;
        }
    }

    /** The lanes in which, for all that is known, runs may break every option at a link's tail. */
    long threatened(int tail, Options options) {
        long threatened = -1L;
        for (Ban option : options.bans) {
            threatened &= reach.startsAgainst(tail, option) | reach.mayArriveAgainst(tail, option);
        }
        return threatened;
    }

    private Fact find(int object, Ban ban) {
        Fact fact = lastAt[object];
        while (fact != null && fact.ban != ban) {
            fact = fact.previous;
        }
        return fact == null ? nothing : fact;
    }

    private Fact add(int object, Ban ban) {
        if (lastAt[object] == null) {
            objects.push(object);
        }
        Fact fact = new Fact(object, ban, lastAt[object]);
        lastAt[object] = fact;
        return fact;
    }

    private Fact gather(int object, Ban ban) {
        Fact fact = add(object, ban);
        int first = links.first(object);
        int link = first;
        for (int end = links.end(object); link < end && fact.dependent != -1L; link++) {
            int tail = links.neighbour(link);
            if (reach.mayVisit(tail) != 0) {
                Options options = bans.options(ban, links.kind(link));
                fact.dependent |= threatened(tail, options);
                fact.broken |= brokenByStarts(tail, options);
            }
        }
        spend(1 + link - first);
        return fact;
    }

    private long brokenByStarts(int tail, Options options) {
        long broken = options.complete ? -1L : 0;
        for (Ban option : options.bans) {
            broken &= reach.startsAgainst(tail, option);
        }
        return broken;
    }

    /** Only the tuples at the sources threaten an early ban, and they are fewer than those into the objects where it is wanted. */
    private void spread(Ban ban) {
        ban.isSpread = true;
        spread.add(ban);
        for (int way = 0; way < Strands.WAYS; way++) {
            for (long rest = strands.uses(way) ? lanes : 0; rest != 0; rest &= rest - 1) {
                spread(ban, way, sources.get(Long.numberOfTrailingZeros(rest)), Long.lowestOneBit(rest));
            }
        }
    }

    private void spread(Ban ban, int way, int source, long lane) {
        Adjacency edges = tuples.edgesAt(Strands.leavesRightEnd(way));
        int end = edges.first(source + 1);
        spend(1 + end - edges.first(source));
        for (int edge = edges.first(source), next; edge < end; edge = next) {
            int label = edges.label(edge);
            next = edges.first(source, label + 1);
            Options options = bans.options(ban, links.kindOf(Strands.WAYS * label + way));
            long broken = lane & brokenByStarts(source, options);
            for (int i = (lane & threatened(source, options)) == 0 ? next : edge; i < next; i++) {
                if (!tuples.isVacuous(label, source, edges.neighbour(i))) {
                    int object = Strands.turns(way) ? source : edges.neighbour(i);
                    Fact known = find(object, ban);
                    Fact fact = known == nothing ? add(object, ban) : known;
                    fact.dependent |= lane;
                    fact.broken |= broken;
                }
            }
        }
    }

    private void spend(int count) {
        steps += count;
        pace.spend(count);
    }
}
