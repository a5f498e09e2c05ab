package org.pathlens.automata.internal;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.pathlens.automata.Budget;

/**
 * The bookkeeping of a breadth-first search with antichains. An entry is a <em>place</em> with a <em>value</em>; a value
 * is dropped when one at least as good has come to the same place by a word that is no longer. So the first entry found
 * with a property that better values keep has a shortest word.
 */
public final class Frontier {
    /** Older values are not compared: that can only cost pruning, and keeps a wide antichain from being quadratic. */
    private static final int MAX_COMPARED = 512;

    /** Orders values. */
    @FunctionalInterface
    public interface Order {
        boolean isAtLeastAsGood(int value, int other);
    }

    private static final int PLACE = 0;
    private static final int VALUE = 1;
    private static final int PARENT = 2;
    private static final int LETTER = 3;
    private static final int DEPTH = 4;
    private static final int OLDER = 5;
    private static final int SKIPPED = 6;
    private static final int FIELDS = 7;

    private final Order order;
    private final String step;
    private final Budget budget;
    private final IntIntHashMap newest = new IntIntHashMap();
    private final LongHashSet seen = new LongHashSet();
    private int[] entries = new int[8 * FIELDS];
    private int size;
    private int next;
    private long work;

    public Frontier(Order order, String step, Budget budget) {
        this.order = order;
        this.step = step;
        this.budget = budget;
    }

    /** Adds what a letter makes of the parent entry, or a start if the parent is -1. Returns the entry, or -1. */
    public int offer(int place, int value, int parent, int letter) {
        work++;
        int first = newest.getIfAbsent(place, -1);
        if (first >= 0 && wasOffered(first, value)) {
            return -1;
        }
        int depth = parent < 0 ? 0 : entries[parent + DEPTH] + 1;
        int compared = 0;
        for (int old = first; old >= 0 && compared++ < MAX_COMPARED; old = entries[old + OLDER]) {
            work++;
            if (order.isAtLeastAsGood(entries[old + VALUE], value)) {
                return -1;
            }
        }
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        int entry = size;
        size += FIELDS;
        entries[entry + PLACE] = place;
        entries[entry + VALUE] = value;
        entries[entry + PARENT] = parent;
        entries[entry + LETTER] = letter;
        entries[entry + DEPTH] = depth;
        entries[entry + OLDER] = first;
        newest.put(place, entry);
        unlinkWorse(entry);
        return entry;
    }

    /** Notes a value at the place of its newest entry. Most places only ever get one value, and stay out of the set. */
    private boolean wasOffered(int newestEntry, int value) {
        int place = place(newestEntry);
        if (value(newestEntry) == value) {
            return true;
        }
        if (entries[newestEntry + OLDER] < 0) {
            seen.add(IntSets.pair(place, value(newestEntry) & Integer.MAX_VALUE));
        }
        return !seen.add(IntSets.pair(place, value & Integer.MAX_VALUE));
    }

    private void unlinkWorse(int entry) {
        int newer = entry;
        int compared = 0;
        for (int old = entries[entry + OLDER]; old >= 0 && compared++ < MAX_COMPARED; old = entries[old + OLDER]) {
            if (order.isAtLeastAsGood(entries[entry + VALUE], entries[old + VALUE])) {
                entries[newer + OLDER] = entries[old + OLDER];
                // A worse value with a shorter word must still be followed, or the shortest word could be lost.
                entries[old + SKIPPED] = entries[old + DEPTH] == entries[entry + DEPTH] ? 1 : 0;
            } else {
                newer = old;
            }
        }
    }

    /** The next entry to follow, or -1. */
    public int poll() {
        while (next < size) {
            int entry = next;
            next += FIELDS;
            if (entry % (16 * FIELDS) == 15 * FIELDS || size / FIELDS > budget.maxStates()) {
                budget.checkStates(step, size / FIELDS);
            }
            if (entries[entry + SKIPPED] == 0) {
                return entry;
            }
        }
        return -1;
    }

    /** How many values have been offered and compared. */
    long work() {
        return work;
    }

    public int place(int entry) {
        return entries[entry + PLACE];
    }

    public int value(int entry) {
        return entries[entry + VALUE];
    }

    /** The letters that led to an entry. */
    public int[] word(int entry) {
        int[] letters = new int[entries[entry + DEPTH]];
        int at = entry;
        for (int i = letters.length - 1; i >= 0; i--) {
            letters[i] = entries[at + LETTER];
            at = entries[at + PARENT];
        }
        return letters;
    }
}
