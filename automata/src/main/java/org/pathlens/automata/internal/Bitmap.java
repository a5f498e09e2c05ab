package org.pathlens.automata.internal;

/** A dense set of numbers as bits, which sorts in linear time and compares 64 members at a time. Immutable. */
final class Bitmap {
    private static final int MIN_MEMBERS = 12;

    private final long[] words;

    /** The set of the values at the start of an array. None is negative, and the largest is given. */
    Bitmap(int[] values, int length, int largest) {
        words = new long[largest / Long.SIZE + 1];
        for (int i = 0; i < length; i++) {
            words[values[i] / Long.SIZE] |= 1L << values[i];
        }
    }

    /** Whether a sorted array is long enough to gain by bits, which would take at most twice its memory. */
    static boolean suit(int[] members) {
        return members.length >= MIN_MEMBERS
                && members[0] >= 0
                && members[members.length - 1] / Long.SIZE < members.length;
    }

    int[] toArray() {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        int[] members = new int[count];
        int size = 0;
        for (int i = 0; i < words.length; i++) {
            for (long rest = words[i]; rest != 0; rest &= rest - 1) {
                members[size++] = i * Long.SIZE + Long.numberOfTrailingZeros(rest);
            }
        }
        return members;
    }

    int wordCount() {
        return words.length;
    }

    boolean isSubsetOf(Bitmap other) {
        if (words.length > other.words.length) {
            return false;
        }
        for (int i = 0; i < words.length; i++) {
            if ((words[i] & ~other.words[i]) != 0) {
                return false;
            }
        }
        return true;
    }
}
