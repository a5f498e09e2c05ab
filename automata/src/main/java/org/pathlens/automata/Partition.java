package org.pathlens.automata;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.internal.Grouping;

/** A partition of the numbers below n that is refined in time proportional to the elements marked. */
final class Partition {
    private final int[] elements;
    private final int[] positions;
    private final int[] parts;
    private final int[] starts;
    private final int[] ends;
    /** How many elements at the start of each part are marked. */
    private final int[] marked;

    private final IntArrayList touched = new IntArrayList();
    private int count;

    /** Starts with one part for each group that is not empty. */
    Partition(Grouping groups) {
        int size = groups.start(groups.count());
        elements = new int[size];
        positions = new int[size];
        parts = new int[size];
        starts = new int[size];
        ends = new int[size];
        marked = new int[size];
        for (int group = 0; group < groups.count(); group++) {
            if (groups.start(group) < groups.start(group + 1)) {
                starts[count] = groups.start(group);
                ends[count] = groups.start(group + 1);
                for (int i = starts[count]; i < ends[count]; i++) {
                    elements[i] = groups.item(i);
                    positions[elements[i]] = i;
                    parts[elements[i]] = count;
                }
                count++;
            }
        }
    }

    int count() {
        return count;
    }

    int start(int part) {
        return starts[part];
    }

    int end(int part) {
        return ends[part];
    }

    int element(int position) {
        return elements[position];
    }

    int partOf(int element) {
        return parts[element];
    }

    /** Marks an element that is not marked yet. */
    void mark(int element) {
        int part = parts[element];
        if (marked[part] == 0) {
            touched.add(part);
        }
        int slot = starts[part] + marked[part]++;
        int displaced = elements[slot];
        elements[positions[element]] = displaced;
        positions[displaced] = positions[element];
        elements[slot] = element;
        positions[element] = slot;
    }

    /** Parts the marked elements from the others. The smaller half gets the new number, which bounds the work. */
    void split() {
        while (touched.notEmpty()) {
            int part = touched.removeAtIndex(touched.size() - 1);
            int border = starts[part] + marked[part];
            marked[part] = 0;
            if (border == ends[part]) {
                continue;
            }
            if (border - starts[part] <= ends[part] - border) {
                starts[count] = starts[part];
                ends[count] = border;
                starts[part] = border;
            } else {
                starts[count] = border;
                ends[count] = ends[part];
                ends[part] = border;
            }
            for (int i = starts[count]; i < ends[count]; i++) {
                parts[elements[i]] = count;
            }
            count++;
        }
    }
}
