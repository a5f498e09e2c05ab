package org.pathlens.certain.sound;

import java.util.Arrays;
import org.pathlens.certain.sound.Bans.Ban;
import org.pathlens.graph.internal.IntStack;

/** What a {@link BanSearch} knows about bans at objects, whatever the target. It holds for one batch of sources. */
final class BanFacts {
    /** No fact. It has no object and no lanes. */
    static final int NONE = 0;

    /** For each object its last fact, and for each fact the one before it. */
    private final int[] lastAt;

    private final IntStack previous = IntStack.of(NONE);
    private final IntStack objects = IntStack.of(-1);
    private Ban[] bans = new Ban[16];
    private long[] dependent = new long[16];
    private long[] broken = new long[16];
    private boolean[] entered = new boolean[16];

    BanFacts(int objectCount) {
        lastAt = new int[objectCount];
    }

    void clear() {
        while (objects.size() > 1) {
            lastAt[objects.pop()] = NONE;
        }
        previous.truncate(1);
    }

    int find(int object, Ban ban) {
        int fact = lastAt[object];
        while (fact != NONE && bans[fact] != ban) {
            fact = previous.get(fact);
        }
        return fact;
    }

    int add(int object, Ban ban, long dependentLanes, long brokenLanes) {
        int fact = objects.size();
        if (fact == bans.length) {
            bans = Arrays.copyOf(bans, 2 * fact);
            dependent = Arrays.copyOf(dependent, 2 * fact);
            broken = Arrays.copyOf(broken, 2 * fact);
            entered = Arrays.copyOf(entered, 2 * fact);
        }
        objects.push(object);
        previous.push(lastAt[object]);
        lastAt[object] = fact;
        bans[fact] = ban;
        dependent[fact] = dependentLanes;
        broken[fact] = brokenLanes;
        entered[fact] = false;
        return fact;
    }

    int object(int fact) {
        return objects.get(fact);
    }

    Ban ban(int fact) {
        return bans[fact];
    }

    /** The lanes in which keeping the ban may take bans at other objects. In the rest, the links into this one can keep it alone. */
    long dependent(int fact) {
        return dependent[fact];
    }

    /** The lanes in which every database has a run that breaks the ban. */
    long broken(int fact) {
        return broken[fact];
    }

    void addBroken(int fact, long lanes) {
        broken[fact] |= lanes;
    }

    /** Notes that the search looks behind the links, and tells whether it has done so before. */
    boolean enter(int fact) {
        boolean before = entered[fact];
        entered[fact] = true;
        return before;
    }
}
