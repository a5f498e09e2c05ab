package org.pathlens.graph.store;

import java.util.Arrays;
import org.pathlens.graph.text.Bytes;
import org.pathlens.graph.text.Utf8;

/**
 * The bytes of long names, each after its length. They lie in pages, so that growing copies nothing and they may
 * together be longer than an array. A place is a page's number above an offset.
 */
final class NamePages {
    private static final int FIRST_PAGE = 256;
    private static final int LARGEST_PAGE = (1 << 24) - 64;

    private byte[][] pages = {};
    private int free;

    NamePages() {}

    /** Shares the original's pages, and writes only to new ones. */
    NamePages(NamePages original) {
        pages = original.pages;
    }

    boolean isEmpty() {
        return pages.length == 0;
    }

    /** Stores a name, and returns its place. */
    long add(byte[] bytes, int from, int to) {
        int length = to - from;
        if (free < Integer.BYTES + length) {
            free = Math.max(Integer.BYTES + length, Math.min(FIRST_PAGE << Math.min(pages.length, 16), LARGEST_PAGE));
            pages = Arrays.copyOf(pages, pages.length + 1);
            pages[pages.length - 1] = new byte[free];
        }
        byte[] page = pages[pages.length - 1];
        int offset = page.length - free;
        for (int i = 0; i < Integer.BYTES; i++) {
            page[offset + i] = (byte) (length >>> (Byte.SIZE * i));
        }
        System.arraycopy(bytes, from, page, offset + Integer.BYTES, length);
        free -= Integer.BYTES + length;
        return (long) (pages.length - 1) << 32 | offset;
    }

    String get(long place) {
        int start = (int) place + Integer.BYTES;
        return Utf8.decode(page(place), start, start + length(place));
    }

    long key(long place) {
        int start = (int) place + Integer.BYTES;
        return NameTable.key(page(place), start, start + length(place));
    }

    boolean holds(long place, byte[] bytes, int from, int to) {
        int start = (int) place + Integer.BYTES;
        return Arrays.equals(page(place), start, start + length(place), bytes, from, to);
    }

    /** Reads from the first two cache lines of a name. */
    int touch(long place) {
        byte[] page = page(place);
        return page[(int) place] + page[Math.min((int) place + 48, page.length - 1)];
    }

    private byte[] page(long place) {
        return pages[(int) (place >>> 32)];
    }

    private int length(long place) {
        return (int) Bytes.word(page(place), (int) place);
    }
}
