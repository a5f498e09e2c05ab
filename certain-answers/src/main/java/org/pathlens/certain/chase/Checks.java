package org.pathlens.certain.chase;

import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.graph.internal.IntStack;

/** Holds a {@link Draft} against the {@link Ceiling}, one edge or one anonymous node at a time. */
final class Checks {
    /** So few candidates are tried rather than narrowed down by loose edges, from which no proof can come. */
    private static final int FEW = 8;

    /**
     * The objects that an anonymous node can be.
     *
     * @param objects in ascending order
     * @param reason the least strictness that makes it an object
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Candidates(int[] objects, Blame blame, Strictness reason) {}

    private final Draft draft;
    private final Edges edges;
    private final Ceiling ceiling;
    private final Runs[] runs;
    private final Step step;
    private final IntStack ends = new IntStack();
    private final IntStack walk = new IntStack();

    /** If set, picks among the loose edges of a walk. Otherwise the first is taken. */
    @Nullable
    Random random;

    Checks(Draft draft, Ceiling ceiling, Step step) {
        this.draft = draft;
        this.edges = draft.edges;
        this.ceiling = ceiling;
        this.runs = ceiling.sides.stream()
                .map(side -> new Runs(edges, side.automaton, step))
                .toArray(Runs[]::new);
        this.step = step;
    }

    /**
     * Looks for a run of a complete view over an edge, between nodes that are not one of its tuples.
     *
     * @param excuse is told of anonymous ends of such runs, and says whether they may yet become objects
     */
    @Nullable
    Blame clash(int edge, Strictness strictness, IntPredicate excuse) {
        for (int arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
            for (Ceiling.Transition transition : ceiling.transitions(edges.letter(arc))) {
                Blame clash = clash(arc, transition, strictness, excuse);
                if (clash != null) {
                    return clash;
                }
            }
        }
        return null;
    }

    private @Nullable Blame clash(int arc, Ceiling.Transition transition, Strictness strictness, IntPredicate excuse) {
        Ceiling.Side side = transition.side();
        Runs after = runs[side.number].from(edges.head(arc), transition.to());
        Runs before = runs[ceiling.opposite(side).number].from(edges.tail(arc), transition.from());
        if (before.nextAccepting(0) == Runs.NONE) {
            return null;
        }
        ends.truncate(0);
        for (int end = after.nextAccepting(0); end != Runs.NONE; end = after.nextAccepting(end + 1)) {
            ends.push(end);
        }
        for (int start = before.nextAccepting(0);
                start != Runs.NONE && !ends.isEmpty();
                start = before.nextAccepting(start + 1)) {
            step.spend(ends.size());
            for (int i = 0; i < ends.size(); i++) {
                if (!allows(side, before.node(start), after.node(ends.get(i)), strictness, excuse)) {
                    walk.truncate(0);
                    walk.push(arc / 2);
                    before.forEachEdge(start, walk::push);
                    after.forEachEdge(ends.get(i), walk::push);
                    return blameWalk();
                }
            }
        }
        return null;
    }

    private boolean allows(Ceiling.Side side, int source, int target, Strictness strictness, IntPredicate excuse) {
        boolean unknownSource = edges.isAnonymous(source);
        boolean unknownTarget = edges.isAnonymous(target);
        if (!unknownSource && !unknownTarget) {
            return IntSets.contains(side.partners(source), target);
        }
        return !strictness.includes(unknownSource && unknownTarget ? Strictness.JOINED : Strictness.ANCHORED)
                || ((!unknownSource || excuse.test(source)) && (!unknownTarget || excuse.test(target)));
    }

    /** What the run to an entry rests on. */
    Blame blame(Runs found, int entry) {
        walk.truncate(0);
        found.forEachEdge(entry, walk::push);
        return blameWalk();
    }

    private Blame blameWalk() {
        int[] levels = new int[walk.size()];
        int chosen = 0;
        int loose = Edges.NONE;
        int seen = 0;
        for (int i = walk.size() - 1; i >= 0; i--) {
            int edge = walk.get(i);
            if (draft.level(edge) > 0) {
                levels[chosen++] = draft.level(edge);
            } else if (draft.level(edge) == Draft.LOOSE && (loose == Edges.NONE || !isCheap(loose))) {
                seen++;
                loose = seen == 1 || isCheap(edge) || (random != null && random.nextInt(seen) == 0) ? edge : loose;
            }
        }
        return new Blame(IntSets.sorted(levels, chosen), loose);
    }

    /** Whether taking a loose edge away undoes no choice of an object. */
    boolean isCheap(int edge) {
        return draft.uses(edge) == 0 || edges.touchesAnonymous(edge);
    }

    /**
     * The objects that an anonymous node can be, or null if it may stay anonymous.
     *
     * @param unique whether it stands for one node, so that all that is known of it can be combined
     */
    @Nullable
    Candidates candidates(int node, boolean unique, Strictness strictness) {
        Narrowing firm = new Narrowing(unique);
        Narrowing all = new Narrowing(unique);
        for (Ceiling.Side side : ceiling.sides) {
            Runs found = runs[side.number].from(node, Language.OUTER);
            for (int end = found.nextAccepting(0);
                    end != Runs.NONE && !firm.isEmpty();
                    end = found.nextAccepting(end + 1)) {
                if (!found.isStart(end)) {
                    firm.add(side, found, end, false);
                    all.add(side, found, end, true);
                }
            }
        }
        Candidates certain = firm.result(strictness);
        Candidates likely = all.result(strictness);
        if (certain != null && (likely == null || certain.objects.length <= Math.max(FEW, likely.objects.length))) {
            return certain;
        }
        return likely == null && ceiling.closed && strictness == Strictness.FULL
                ? new Candidates(ceiling.allObjects, Blame.NOTHING, Strictness.FULL)
                : likely;
    }

    /** What the runs from and to an anonymous node say of it. */
    private final class Narrowing {
        private final boolean unique;
        private final BitSet joined = new BitSet();
        private Blame joinedBlame = Blame.NOTHING;
        private int @Nullable [] partners;
        private Blame partnersBlame = Blame.NOTHING;

        Narrowing(boolean unique) {
            this.unique = unique;
        }

        boolean isEmpty() {
            return partners != null && partners.length == 0;
        }

        void add(Ceiling.Side side, Runs found, int end, boolean withLoose) {
            if (edges.isAnonymous(found.node(end))) {
                if (unique ? !joined.get(side.number) : joined.isEmpty()) {
                    Blame blame = blame(found, end);
                    if (withLoose || !blame.hasLoose()) {
                        joined.set(side.number);
                        joinedBlame = joinedBlame.and(blame);
                    }
                }
                return;
            }
            int[] listed = ceiling.opposite(side).partners(found.node(end));
            int[] left = partners == null || !unique ? listed : Ceiling.intersection(partners, listed);
            if (partners == null || left.length < partners.length) {
                Blame blame = blame(found, end);
                if (withLoose || !blame.hasLoose()) {
                    partners = left;
                    partnersBlame = left.length == listed.length ? blame : partnersBlame.and(blame);
                }
            }
        }

        @Nullable
        Candidates result(Strictness strictness) {
            if (partners == null) {
                return joined.isEmpty() || !strictness.includes(Strictness.JOINED)
                        ? null
                        : new Candidates(ceiling.commonStarts(joined), joinedBlame, Strictness.JOINED);
            }
            int[] left = unique && !joined.isEmpty()
                    ? Ceiling.intersection(partners, ceiling.commonStarts(joined))
                    : partners;
            return new Candidates(
                    left,
                    left.length == partners.length ? partnersBlame : partnersBlame.and(joinedBlame),
                    Strictness.ANCHORED);
        }
    }
}
