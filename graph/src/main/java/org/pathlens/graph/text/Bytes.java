package org.pathlens.graph.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at eight bytes at once. A mask has the high bit of each byte that passes a test (Warren, Hacker's Delight,
 * section 6-1).
 */
public final class Bytes {
    public static final long ONES = 0x0101010101010101L;
    public static final long HIGH_BITS = ONES << 7;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    /** The eight bytes from an index on, with the first one lowest. */
    public static long word(byte[] bytes, int index) {
        return (long) WORDS.get(bytes, index);
    }

    /** The mask of the bytes that have a value. */
    public static long equalTo(long word, int value) {
        long difference = word ^ (value * ONES);
        return ~(((difference & ~HIGH_BITS) + ~HIGH_BITS) | difference) & HIGH_BITS;
    }

    /** The index of the first byte of a mask, or 8 if it is empty. */
    public static int first(long mask) {
        return Long.numberOfTrailingZeros(mask) >>> 3;
    }

    /**
     * The index of the first byte from a start on that is a control character, outside ASCII, or the given one. There
     * must be one, with seven more bytes behind it.
     */
    public static int skipPrintable(byte[] bytes, int start, int stop) {
        for (int index = start; ; index += Long.BYTES) {
            long word = word(bytes, index);
            // A borrow can mark later bytes wrongly, but never an earlier one.
            long mask = ((word - ' ' * ONES) | ((word ^ (stop * ONES)) - ONES) | word) & HIGH_BITS;
            if (mask != 0) {
                return index + first(mask);
            }
        }
    }

    /** The index behind the line end at an index, or -1 if there is none. */
    public static int skipLineEnd(byte[] bytes, int index) {
        if (bytes[index] == '\n') {
            return index + 1;
        }
        return bytes[index] != '\r' ? -1 : bytes[index + 1] == '\n' ? index + 2 : index + 1;
    }
}
