package org.pathlens.certain.sound.ban;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.internal.Pace;
import org.pathlens.graph.internal.IntStack;

/**
 * The case splits of the query, compiled on demand for each kind of {@link Links link}. A <em>ban</em> is a set of
 * states in which no run may be at an object. Each choice for a link's tuples keeps a ban at its head if another ban is
 * kept at its tail; the least of those are the link's <em>options</em>. Bans are the states of the reversed query's
 * subset automaton, so there can be exponentially many; they stop at a fixed number. The construction is ours.
 */
final class Bans {
    private static final int MAX_BANS = 1 << 12;
    private static final int MAX_OPTIONS = 64;

    /** A set of states. Equal sets are one object. */
    static final class Ban {
        /** Whether it holds an initial state. */
        final boolean bansStart;
        /** The {@linkplain Strands sketch} of its states in which runs can arrive. */
        final long sketch;

        /** Whether only the first move of a run can lead into it. */
        final boolean isEarly;
        /** For {@link BanFacts} to keep. */
        boolean isSpread;

        private final int number;
        private final BitSet states;
        private @Nullable Options[] optionsOfKind = {};
        private final IntObjectHashMap<Ban> unions = new IntObjectHashMap<>(2);

        private Ban(int number, BitSet states, Strands strands) {
            this.number = number;
            this.states = states;
            bansStart = states.intersects(strands.initial);
            sketch = strands.arrivingSketch(states);
            isEarly = sketch != 0 && (sketch & strands.late) == 0;
        }
    }

    /** Bans for a link's tail, the smallest first, of which one is enough. If they are complete, one is also needed. */
    static final class Options {
        final Ban[] bans;
        final boolean complete;

        Options(boolean complete, Ban... bans) {
            this.bans = bans;
            this.complete = complete;
        }

        /** Whether a source at the tail breaks them all. */
        boolean allBanStart() {
            return Arrays.stream(bans).allMatch(ban -> ban.bansStart);
        }
    }

    private final Strands strands;
    private final Links links;
    private final Pace pace;
    private final Map<BitSet, Ban> known = new HashMap<>();
    private final Options harmless;
    /** To ban all states is always enough. */
    private final Options drastic;

    Bans(Strands strands, Links links, Pace pace) {
        this.strands = strands;
        this.links = links;
        this.pace = pace;
        harmless = new Options(true, of(new BitSet()));
        drastic = new Options(false, of(strands.occurring()));
    }

    Ban empty() {
        return harmless.bans[0];
    }

    /** Whether there are so many bans that no more options are compiled. */
    boolean isFull() {
        return known.size() > MAX_BANS;
    }

    /** The ban of some states, which must not change afterwards. */
    Ban of(BitSet states) {
        return known.computeIfAbsent(states, key -> new Ban(known.size(), key, strands));
    }

    Ban union(Ban ban, Ban other) {
        Ban union = ban == other ? ban : ban.unions.get(other.number);
        if (union == null) {
            union = of(union(ban.states, other.states));
            ban.unions.put(other.number, union);
        }
        return union;
    }

    /** The options of a link for keeping a ban at its head. */
    Options options(Ban ban, int kind) {
        Options options = kind < ban.optionsOfKind.length ? ban.optionsOfKind[kind] : null;
        return options == null ? compile(ban, kind) : options;
    }

    /** Adds the kind's strands one by one, starting from its longest prefix that is known. */
    private Options compile(Ban ban, int kind) {
        if (isFull()) {
            return drastic;
        }
        if (ban.optionsOfKind.length <= kind) {
            ban.optionsOfKind = Arrays.copyOf(ban.optionsOfKind, kind + kind / 2 + 1);
            ban.optionsOfKind[Links.EMPTY_KIND] = harmless;
        }
        IntStack longer = new IntStack();
        Options options = null;
        for (int prefix = kind; options == null; ) {
            longer.push(prefix);
            prefix = links.withoutLastStrand(prefix);
            options = ban.optionsOfKind[prefix];
        }
        while (!longer.isEmpty()) {
            int strand = links.lastStrand(longer.top());
            options = links.withoutLastStrand(longer.top()) == Links.EMPTY_KIND
                    ? ofStrand(ban, strand)
                    : both(options, options(ban, links.kindOf(strand)));
            ban.optionsOfKind[longer.pop()] = options;
        }
        return options;
    }

    /** A tuple whose choice also matters to another link is held to its first choice, so that the two cannot disagree. */
    private Options ofStrand(Ban ban, int number) {
        Strand strand = strands.get(number);
        if ((strand.headSketch() & ban.sketch) == 0) {
            return harmless;
        }
        pace.spend(strand.size());
        BitSet[] preimages = strand.preimages(ban.states);
        return strands.sharesChoice(number) ? least(false, preimages[0]) : least(true, preimages);
    }

    /** The options for two sets of tuples between the same objects. */
    private Options both(Options some, Options others) {
        if (some == harmless || others == harmless) {
            return some == harmless ? others : some;
        }
        int count = others.bans.length;
        BitSet[] unions = new BitSet[some.bans.length * count];
        Arrays.setAll(unions, i -> union(some.bans[i / count].states, others.bans[i % count].states));
        return least(some.complete && others.complete, unions);
    }

    private Options least(boolean complete, BitSet... candidates) {
        Arrays.sort(candidates, Comparator.comparingInt(BitSet::cardinality));
        if (candidates[0].isEmpty()) {
            return harmless;
        }
        List<Ban> least = new ArrayList<>();
        for (int i = 0; i < candidates.length && least.size() < MAX_OPTIONS; i++) {
            pace.spend(1 + least.size());
            if (!includesAny(candidates[i], least)) {
                least.add(of(candidates[i]));
            }
        }
        return new Options(complete && least.size() < MAX_OPTIONS, least.toArray(new Ban[0]));
    }

    private static boolean includesAny(BitSet states, List<Ban> bans) {
        for (Ban ban : bans) {
            int state = ban.states.nextSetBit(0);
            while (state >= 0 && states.get(state)) {
                state = ban.states.nextSetBit(state + 1);
            }
            if (state < 0) {
                return true;
            }
        }
        return false;
    }

    private static BitSet union(BitSet left, BitSet right) {
        BitSet union = (BitSet) left.clone();
        union.or(right);
        return union;
    }
}
