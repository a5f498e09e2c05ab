package org.pathlens.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Numbers names in the order they are first seen. Loading a large graph is mostly look-ups here, so the table keeps each hash
 * beside its number, and a probe reads a name only when that matches.
 */
final class Names {
    private final List<String> names;
    /** Open addressing. A slot holds a hash in its high half and the number plus one in its low half. */
    private long[] slots;

    Names() {
        names = new ArrayList<>();
        slots = new long[16];
    }

    Names(Names original) {
        names = new ArrayList<>(original.names);
        slots = original.slots.clone();
    }

    int add(String name) {
        int hash = hash(name);
        int slot = slotOf(name, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        names.add(name);
        slots[slot] = (long) hash << 32 | names.size();
        if (2L * names.size() > slots.length) {
            grow();
        }
        return names.size() - 1;
    }

    /** The number of a name, or -1. */
    int find(String name) {
        return (int) slots[slotOf(name, hash(name))] - 1;
    }

    List<String> asList() {
        return Collections.unmodifiableList(names);
    }

    /** String's own hash gives many names the same value, such as all sequences of Aa and BB. */
    private static int hash(String name) {
        long hash = name.length();
        for (int i = 0; i < name.length(); i++) {
            hash = (hash + name.charAt(i)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    private int slotOf(String name, int hash) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0
                && ((int) (slots[slot] >> 32) != hash
                        || !names.get((int) slots[slot] - 1).equals(name))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
