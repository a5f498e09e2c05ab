package org.pathlens.certain.sound.ban;

import java.util.ArrayList;
import java.util.List;
import org.pathlens.automata.internal.Pace;
import org.pathlens.certain.sound.ban.BanFacts.Fact;
import org.pathlens.certain.sound.ban.Bans.Ban;
import org.pathlens.certain.sound.ban.Bans.Options;
import org.pathlens.graph.internal.IntStack;

/**
 * Proves and refutes pairs by case splits, backwards from the target and for 64 sources at once. The accepting states
 * are {@linkplain Bans banned} at the target. A ban is <em>kept</em> if each link into its object has an option that is
 * kept in turn, and bans that meet at an object are joined; the options then are a database without the pair. A ban is
 * <em>broken</em> if a source starts in it, or all options of one link are broken; then every database has a run that
 * breaks it. That does not depend on the target, and is remembered for the others.
 *
 * <p>The search never goes back to an earlier link, so a ban may be neither kept nor broken; such pairs stay open.
 * That needs bans that meet, options that are not complete, or a limit on the work: a batch follows each link once for
 * each ban, up to a bound that is linear in the extension, and each target may repeat a fixed number of steps. The
 * method is ours; its proofs are those of arc consistency on the constraint template.
 */
public final class BanSearch {
    /** First steps of a batch, for each tuple. */
    private static final int STEPS_PER_TUPLE = 32;

    private static final int REPEATS_PER_LINK = 4;
    /** What the {@link RoughReach} gets when a batch first looks far, and for each step from then on. */
    private static final int FIRST_INSTALMENT = 2048;

    private static final int INSTALMENT = 2;
    /** Bans that took this many far steps stay for the next target, which may need the same ones. */
    private static final int WORTH_KEEPING = 256;

    private final Links links;
    private final RoughReach reach;
    private final BanFacts facts;
    private final StandingBans standing;
    private final Pace pace;
    private final long maxFirstSteps;
    private final int maxRepeats;
    private final List<Frame> frames = new ArrayList<>();
    private final Bans bans;
    private final Options ofTarget;
    private int depth;
    private boolean hasLookedFar;
    private long firstStep;

    /** The number of steps at which the batch is given up. Repeated steps move it on. */
    private long lastStep;

    private long repeatsLeft;
    private long steps;
    /** The steps that were not at a target or next to it. */
    private long farSteps;

    private long proved;

    /** A ban that is being tried at an object, and how far that has come. All masks are sets of lanes. */
    private static final class Frame {
        Fact fact;
        /** Whether the ban is the one that was asked for, and not a join with a standing one. */
        boolean asAsked;

        boolean repeated;
        int standingBefore;
        long lanes;
        /** No link has failed so far. */
        long alive;

        long broken;
        int nextLink;
        int endOfLinks;
        int tail;
        int standingBeforeLink;
        Options options;
        int option;
        /** The link has no kept option so far. */
        long wanting;
        /** Of those, the current option is still to be tried. */
        long untried;
        /** Some option of the link was neither kept nor broken. */
        long unsettled;

        Frame(Fact fact, Options options) {
            this.fact = fact;
            this.options = options;
        }

        void startLink(int object, Options linkOptions, long wantingLanes, int standingBans) {
            tail = object;
            options = linkOptions;
            option = 0;
            wanting = wantingLanes;
            untried = wantingLanes;
            unsettled = linkOptions.complete ? 0 : -1L;
            standingBeforeLink = standingBans;
        }
    }

    /** Takes how many steps a target may repeat, besides a few for each link into it. */
    public BanSearch(TupleMoves tuples, int maxRepeats) {
        this.maxRepeats = maxRepeats;
        pace = Pace.of("splitting cases", tuples.budget());
        Strands strands = tuples.strands();
        links = Links.entering(tuples, strands);
        reach = new RoughReach(tuples, strands, pace);
        standing = new StandingBans(tuples.extension().nodeCount());
        maxFirstSteps = STEPS_PER_TUPLE * (tuples.extension().edgeCount() + 1L);
        bans = new Bans(strands, links, pace);
        ofTarget = new Options(true, bans.of(strands.accepting));
        facts = new BanFacts(tuples, strands, links, bans, reach, pace);
        frames.add(new Frame(facts.nothing(), ofTarget));
    }

    /** Turns to the sources in the given lanes. */
    public void moveTo(IntStack sources, long lanes) {
        // A reach that has ended prunes most. If the last batch paid for all of its own, this one gets as much in
        // advance.
        long loan = reach.hasEnded() ? FIRST_INSTALMENT + INSTALMENT * (steps() - firstStep) : 0;
        reach.restart(sources, lanes);
        reach.lend(loan);
        facts.restart(sources, lanes);
        standing.clear();
        hasLookedFar = false;
        firstStep = steps();
        lastStep = firstStep + maxFirstSteps;
    }

    /** Whether it has so many bans that it settles no more pairs. */
    public boolean isFull() {
        return bans.isFull();
    }

    /** Returns the lanes in which some database lacks the target. Of the others, those that are not {@link #proved} stay open. */
    public long refute(int target, long lanes) {
        long before = farSteps;
        proved = 0;
        if (isExhausted()) {
            return 0;
        }
        long refuted = glance(target, lanes);
        if ((refuted | proved) == lanes) {
            return refuted;
        }
        boolean inherits = standing.size() > 0;
        refuted |= search(target, lanes & ~refuted & ~proved);
        if (inherits && (refuted | proved) != lanes) {
            standing.clear();
            inherits = false;
            refuted |= search(target, lanes & ~refuted & ~proved);
        }
        if (!inherits && farSteps - before < WORTH_KEEPING) {
            standing.clear();
        }
        return refuted;
    }

    /** The lanes in which the last target is certain. */
    public long proved() {
        return proved;
    }

    /** Takes note of lanes in which a target has been proved in another way. */
    public void learn(int target, long lanes) {
        facts.addBroken(target, ofTarget.bans[0], lanes);
    }

    /** The number of links looked at so far. */
    public long steps() {
        return steps + facts.steps();
    }

    /**
     * Settles what the last two links of the runs decide, and returns the lanes that are refuted. The links into a target have different
     * tails, so no two bans meet unless the target is one of them, and none has to be noted.
     */
    private long glance(int target, long lanes) {
        Ban ban = ofTarget.bans[0];
        long doubtful = lanes & reach.startsAgainst(target, ban);
        proved = doubtful;
        int first = links.first(target);
        int link = first;
        for (int end = links.end(target); link < end && proved != lanes; link++) {
            int tail = links.neighbour(link);
            long dependent = lanes & ~proved & reach.mayVisit(tail);
            if (dependent == 0) {
                continue;
            }
            Options options = bans.options(ban, links.kind(link));
            long broken = options.complete ? dependent : 0;
            for (int i = 0; i < options.bans.length && dependent != 0; i++) {
                Ban option = options.bans[i];
                long starts = reach.startsAgainst(tail, option);
                Fact fact = facts.at(tail, option, dependent);
                dependent &= starts | (tail == target ? reach.mayArriveAgainst(tail, option) : fact.dependent);
                broken &= starts | fact.broken;
            }
            doubtful |= dependent;
            proved |= broken & dependent;
        }
        spend(link - first, false);
        if (proved != 0) {
            learn(target, proved);
        }
        return lanes & ~doubtful;
    }

    private boolean isExhausted() {
        return steps() > lastStep || isFull();
    }

    private long search(int target, long lanes) {
        Frame root = frames.get(0);
        root.startLink(target, ofTarget, lanes, 0);
        depth = 0;
        repeatsLeft = maxRepeats + (long) REPEATS_PER_LINK * links.count(target);
        for (Frame frame = root; depth > 0 || root.untried != 0; frame = frames.get(depth)) {
            if (repeatsLeft < 0 || isExhausted()) {
                standing.clear();
                return 0;
            }
            if (frame.untried != 0) {
                tryOption(frame);
            } else if (frame.wanting != 0 && ++frame.option < frame.options.bans.length) {
                frame.untried = frame.wanting;
            } else if (!nextLink(frame)) {
                leave(frame);
            }
        }
        proved |= root.wanting & ~root.unsettled;
        return lanes & ~root.wanting;
    }

    /** Tries the current option in those untried lanes that have the same standing ban at the tail. */
    private void tryOption(Frame frame) {
        int object = frame.tail;
        Ban asked = frame.options.bans[frame.option];
        if (object == frame.fact.object) {
            // A link from the object to itself adds to the ban there, so the option is broken if both together are.
            asked = bans.union(asked, frame.fact.ban);
        }
        long lanes = frame.untried & ~reach.startsAgainst(object, asked);
        frame.untried = 0;
        frame.wanting &= ~lanes | reach.mayArriveAgainst(object, asked);
        lanes &= frame.wanting;
        if (lanes == 0) {
            return;
        }
        Fact fact = facts.at(object, asked, lanes);
        lanes &= ~fact.broken;
        Ban ban = asked;
        int earlier = standing.latest(object, lanes);
        if (earlier != StandingBans.NONE) {
            frame.untried = lanes & ~standing.lanes(earlier);
            lanes &= ~frame.untried;
            ban = bans.union(asked, standing.ban(earlier));
            if (ban == standing.ban(earlier)) {
                frame.wanting &= ~lanes;
                return;
            }
            fact = facts.at(object, ban, lanes);
            frame.unsettled |= lanes & fact.broken;
            lanes &= ~fact.broken;
        }
        if (lanes != 0) {
            standing.add(object, ban, lanes);
            frame.wanting &= ~lanes | fact.dependent;
            if ((lanes & frame.wanting) != 0) {
                enter(object, fact, lanes & frame.wanting).asAsked = ban == asked;
            }
        }
    }

    private Frame enter(int object, Fact fact, long lanes) {
        if (++depth == frames.size()) {
            frames.add(new Frame(fact, ofTarget));
        }
        Frame frame = frames.get(depth);
        frame.fact = fact;
        frame.repeated = fact.entered;
        fact.entered = true;
        frame.standingBefore = standing.size() - 1;
        frame.lanes = lanes;
        frame.alive = lanes;
        frame.broken = 0;
        frame.wanting = 0;
        frame.untried = 0;
        frame.nextLink = links.first(object);
        frame.endOfLinks = links.end(object);
        if (depth > 1) {
            reach.advance(hasLookedFar ? INSTALMENT * (1L + frame.endOfLinks - frame.nextLink) : FIRST_INSTALMENT);
            hasLookedFar = true;
        }
        return frame;
    }

    /** Ends the current link, and goes on to the next that is a threat, if there is one. */
    private boolean nextLink(Frame frame) {
        if (frame.wanting != 0) {
            frame.alive &= ~frame.wanting;
            frame.broken |= frame.wanting & ~frame.unsettled;
            standing.withdraw(frame.standingBefore, frame.standingBeforeLink, frame.wanting);
        }
        Ban ban = frame.fact.ban;
        int first = frame.nextLink;
        frame.wanting = 0;
        // Where a cycle has led back to the object and a larger ban has been kept there, so is this one.
        long lanes = frame.alive & ~standing.lanesAfter(frame.fact.object, frame.standingBefore);
        while (frame.wanting == 0 && lanes != 0 && frame.nextLink < frame.endOfLinks) {
            int link = frame.nextLink++;
            int tail = links.neighbour(link);
            if ((reach.mayVisit(tail) & lanes) != 0) {
                Options options = bans.options(ban, links.kind(link));
                frame.startLink(tail, options, lanes & facts.threatened(tail, options), standing.size());
            }
        }
        spend(frame.nextLink - first, frame.repeated);
        return frame.wanting != 0;
    }

    private void leave(Frame frame) {
        frame.fact.broken |= frame.broken;
        Frame parent = frames.get(--depth);
        parent.wanting &= ~frame.alive;
        parent.unsettled |= frame.lanes & ~frame.alive & (frame.asAsked ? ~frame.broken : -1L);
    }

    private void spend(int count, boolean repeated) {
        steps += count;
        farSteps += depth > 1 ? count : 0;
        pace.spend(count);
        if (repeated) {
            repeatsLeft -= count;
            lastStep += count;
        }
    }
}
