package org.pathlens.certain.sound.ban;

import java.util.Arrays;
import org.pathlens.certain.sound.ban.Bans.Ban;
import org.pathlens.graph.internal.IntStack;

/**
 * The bans on which a {@link BanSearch} relies at the moment, as a stack of entries, each for one object and some
 * lanes. In a lane, an object's latest entry includes its earlier ones.
 */
final class StandingBans {
    static final int NONE = -1;

    /** For each object its last entry plus one, and for each entry the one before it. */
    private final int[] lastAt;

    private final IntStack previous = new IntStack();
    private final IntStack objects = new IntStack();
    private Ban[] bans = new Ban[16];
    private long[] lanes = new long[16];

    StandingBans(int objectCount) {
        lastAt = new int[objectCount];
    }

    int size() {
        return objects.size();
    }

    void clear() {
        while (size() > 0) {
            pop();
        }
    }

    /** The last entry of an object that has any of the given lanes. */
    int latest(int object, long among) {
        int entry = lastAt[object] - 1;
        while (entry != NONE && (lanes[entry] & among) == 0) {
            entry = previous.get(entry);
        }
        return entry;
    }

    /** The lanes in which an object has an entry after the given one. */
    long lanesAfter(int object, int entry) {
        long found = 0;
        for (int later = lastAt[object] - 1; later > entry; later = previous.get(later)) {
            found |= lanes[later];
        }
        return found;
    }

    Ban ban(int entry) {
        return bans[entry];
    }

    long lanes(int entry) {
        return lanes[entry];
    }

    void add(int object, Ban ban, long inLanes) {
        int entry = size();
        if (entry == bans.length) {
            bans = Arrays.copyOf(bans, 2 * entry);
            lanes = Arrays.copyOf(lanes, 2 * entry);
        }
        bans[entry] = ban;
        lanes[entry] = inLanes;
        objects.push(object);
        previous.push(lastAt[object] - 1);
        lastAt[object] = entry + 1;
    }

    /** Takes some lanes out of a range of entries. Entries that have none left go once they are on top. */
    void withdraw(int first, int end, long withdrawn) {
        for (int entry = first; entry < end; entry++) {
            lanes[entry] &= ~withdrawn;
        }
        while (size() > first && lanes[size() - 1] == 0) {
            pop();
        }
    }

    private void pop() {
        lastAt[objects.pop()] = previous.pop() + 1;
    }
}
