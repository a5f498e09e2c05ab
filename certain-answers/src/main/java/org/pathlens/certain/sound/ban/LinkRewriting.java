package org.pathlens.certain.sound.ban;

import java.util.Optional;
import org.pathlens.automata.internal.Pace;
import org.pathlens.certain.sound.ban.Bans.Ban;
import org.pathlens.certain.sound.ban.Bans.Options;
import org.pathlens.graph.internal.Product;

/**
 * The rewriting over kinds of {@link Links link} in place of views, where it gives all certain answers. Suppose that no
 * accepting run has more than two moves, no link is a loop, and no choice serves two links. Then two walks between the
 * same objects share no choice, so a pair is certain just if one walk alone makes it so, and that depends only on the
 * kinds of its links. The cost is that of evaluating an automaton with a state for each kind. The observation is ours.
 */
public final class LinkRewriting implements Product {
    private static final int START = 0;
    private static final int END = 1;
    /** The state after a first link is this plus its kind. */
    private static final int MIDDLE = 2;

    private final int objects;
    private final Links links;
    private final boolean acceptsAtStart;
    /** A bit for each kind that joins its ends. */
    private long alone;
    /** For each kind, a bit for each kind after it with which it does. */
    private final long[] followers = new long[Long.SIZE];

    private LinkRewriting(int objects, Links links, boolean acceptsAtStart) {
        this.objects = objects;
        this.links = links;
        this.acceptsAtStart = acceptsAtStart;
    }

    /** The product with an extension, if the conditions hold and there are at most 64 kinds. */
    public static Optional<Product> ifPerfect(TupleMoves tuples) {
        Pace pace = Pace.of("splitting cases", tuples.budget());
        Strands strands = tuples.strands();
        if (strands.mayAcceptAfter(3)) {
            return Optional.empty();
        }
        Links links = Links.leaving(tuples, strands);
        int objects = tuples.extension().nodeCount();
        for (int object = 0; object < objects; object++) {
            pace.spend(1 + links.count(object));
            if (links.kindCount() > Long.SIZE || links.hasLoop(object)) {
                return Optional.empty();
            }
        }
        Bans bans = new Bans(strands, links, pace);
        Ban accepting = bans.of(strands.accepting);
        LinkRewriting rewriting = new LinkRewriting(objects, links, accepting.bansStart);
        return rewriting.compile(bans, accepting) ? Optional.of(rewriting) : Optional.empty();
    }

    /** Returns whether all options are complete, which those of a choice that serves two links are not. */
    private boolean compile(Bans bans, Ban accepting) {
        int kinds = links.kindCount();
        boolean complete = true;
        for (int last = 1; last < kinds; last++) {
            Options options = bans.options(accepting, last);
            complete &= options.complete;
            alone |= options.allBanStart() ? 1L << last : 0;
            for (int first = 1; first < kinds; first++) {
                boolean certain = true;
                for (Ban option : options.bans) {
                    complete &= bans.options(option, first).complete;
                    certain &= bans.options(option, first).allBanStart();
                }
                followers[first] |= certain ? 1L << last : 0;
            }
        }
        return complete;
    }

    @Override
    public int nodeCount() {
        return objects;
    }

    @Override
    public int[] initialStates() {
        return new int[] {START};
    }

    @Override
    public boolean accepts(int state) {
        return state == END || (state == START && acceptsAtStart);
    }

    @Override
    public void successors(int node, int state, Sink sink) {
        if (state == END) {
            return;
        }
        long joining = state == START ? alone : followers[state - MIDDLE];
        for (int link = links.first(node), end = links.end(node); link < end; link++) {
            int kind = links.kind(link);
            if ((joining >> kind & 1) != 0) {
                sink.accept(links.neighbour(link), END);
            }
            if (state == START && followers[kind] != 0) {
                sink.accept(links.neighbour(link), MIDDLE + kind);
            }
        }
    }
}
