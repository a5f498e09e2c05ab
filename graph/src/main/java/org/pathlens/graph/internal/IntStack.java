package org.pathlens.graph.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A growing array of ints for the innermost loops, where a list's range checks and clearing show in profiles. */
public final class IntStack {
    private int[] values = new int[16];
    private int size;

    public static IntStack of(int... values) {
        IntStack stack = new IntStack();
        for (int value : values) {
            stack.push(value);
        }
        return stack;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public void push(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    public int pop() {
        return values[--size];
    }

    public int top() {
        return values[size - 1];
    }

    /** Keeps the given number of values at the bottom. */
    public void truncate(int kept) {
        size = kept;
    }

    /** Keeps the values that pass a test, in their order. */
    public void retain(IntPredicate test) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (test.test(values[i])) {
                values[kept++] = values[i];
            }
        }
        size = kept;
    }

    public void sort() {
        Arrays.sort(values, 0, size);
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
