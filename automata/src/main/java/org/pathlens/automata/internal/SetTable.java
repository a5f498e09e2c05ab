package org.pathlens.automata.internal;

import java.util.Arrays;
import org.pathlens.automata.Budget;

/** Numbers arrays by their content, in the order they are first seen. Each new one is charged to a budget as a state. */
public final class SetTable {
    private final String step;
    private final Budget budget;
    private int[][] sets = new int[8][];
    /** Bit (x mod 64) for each member x: most inclusion tests fail on this alone. */
    private long[] sketches = new long[8];
    /** Made when a set that suits one is first compared. */
    private Bitmap[] bitmaps = new Bitmap[8];
    /** Open addressing; a slot holds a number plus one. */
    private int[] slots = new int[16];

    private int size;
    private long work;

    public SetTable(String step, Budget budget) {
        this.step = step;
        this.budget = budget;
    }

    public int size() {
        return size;
    }

    /** The array with a number. It must not be changed. */
    public int[] get(int number) {
        return sets[number];
    }

    /** Returns the array's number. The table may keep the array. */
    public int intern(int[] set) {
        int slot = slotOf(set);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (size % 16 == 15 || size >= budget.maxStates()) {
            budget.checkStates(step, size + 1L);
        }
        if (size == sets.length) {
            grow();
            slot = slotOf(set);
        }
        for (int member : set) {
            sketches[size] |= 1L << member;
        }
        sets[size] = set;
        slots[slot] = ++size;
        return size - 1;
    }

    /** Whether one sorted array is included in another. */
    public boolean isSubset(int small, int large) {
        if (small == large || (sketches[small] & ~sketches[large]) != 0 || sets[small].length >= sets[large].length) {
            return small == large;
        }
        if (Bitmap.suit(sets[small]) && Bitmap.suit(sets[large])) {
            work += bitmap(small).wordCount() / 16;
            return bitmap(small).isSubsetOf(bitmap(large));
        }
        work += sets[small].length / 4;
        return IntSets.isSubset(sets[small], sets[large]);
    }

    private Bitmap bitmap(int number) {
        Bitmap known = bitmaps[number];
        if (known == null) {
            int[] set = sets[number];
            known = new Bitmap(set, set.length, set[set.length - 1]);
            bitmaps[number] = known;
        }
        return known;
    }

    /** A measure of the time that comparisons of whole arrays have taken. */
    long work() {
        return work;
    }

    private int slotOf(int[] set) {
        long hash = set.length;
        for (int member : set) {
            hash = (hash + member) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        int slot = (int) hash & (slots.length - 1);
        while (slots[slot] != 0 && !Arrays.equals(sets[slots[slot] - 1], set)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        sets = Arrays.copyOf(sets, 2 * size);
        sketches = Arrays.copyOf(sketches, 2 * size);
        bitmaps = Arrays.copyOf(bitmaps, 2 * size);
        slots = new int[4 * size];
        for (int number = 0; number < size; number++) {
            slots[slotOf(sets[number])] = number + 1;
        }
    }
}
