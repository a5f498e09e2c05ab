package org.pathlens.automata.internal;

import java.util.Arrays;

/** The numbers below n, sorted by a small key each, in linear time. Equal keys keep their order. */
public final class Grouping {
    private final int[] starts;
    private final int[] items;

    public Grouping(int[] keys, int keyCount) {
        starts = new int[keyCount + 1];
        for (int key : keys) {
            starts[key]++;
        }
        for (int key = 0; key < keyCount; key++) {
            starts[key + 1] += starts[key];
        }
        items = new int[keys.length];
        for (int item = keys.length - 1; item >= 0; item--) {
            items[--starts[keys[item]]] = item;
        }
    }

    public int count() {
        return starts.length - 1;
    }

    /** The position of the first item with a key; the key may be {@link #count}. */
    public int start(int key) {
        return starts[key];
    }

    /** A new array of the items with a key. */
    public int[] items(int key) {
        return Arrays.copyOfRange(items, starts[key], starts[key + 1]);
    }

    public int item(int position) {
        return items[position];
    }
}
