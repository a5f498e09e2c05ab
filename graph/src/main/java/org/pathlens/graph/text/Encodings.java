package org.pathlens.graph.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;

/** Tells an encoding from a file's first bytes: by its byte-order mark, or by its pattern of zeros. */
final class Encodings {
    private static final int SAMPLE = 4096;

    private final ByteBuffer bytes;
    private final int length;

    private Encodings(ByteBuffer bytes) {
        this.bytes = bytes;
        this.length = Math.min(bytes.limit(), SAMPLE);
    }

    /**
     * Returns the encoding and skips its mark, or returns null if nothing shows one.
     *
     * @throws InputException if the bytes are not text
     */
    static @Nullable Charset detect(ByteBuffer bytes) {
        Encodings start = new Encodings(bytes);
        start.refuseOtherFormats();
        Charset marked = start.skipMark();
        return marked != null ? marked : start.byZeros();
    }

    private void refuseOtherFormats() {
        if (startsWith('P', 'K', 3, 4) || startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException("this is a workbook or an archive, not text; save it as CSV or TSV");
        }
        String packer = null;
        if (startsWith(0xFD, '7', 'z', 'X', 'Z', 0)) {
            packer = "xz";
        } else if (startsWith(0x28, 0xB5, 0x2F, 0xFD)) {
            packer = "zstd";
        } else if (startsWith('B', 'Z', 'h', at(3), '1', 'A', 'Y', '&', 'S', 'Y')) {
            packer = "bzip2";
        } else if (startsWith(0x1F, 0x8B)) {
            packer = "gzip twice";
        }
        if (packer != null) {
            throw new InputException("this is compressed with " + packer + "; unpack it first");
        }
    }

    private @Nullable Charset skipMark() {
        if (skip(0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        } else if (skip(0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (skip(0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (skip(0xFF, 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return skip(0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
    }

    private @Nullable Charset byZeros() {
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i & 1] += at(i) == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return null;
        } else if (isUtf32(3, 2)) {
            return Charset.forName("UTF-32LE");
        } else if (isUtf32(0, 1)) {
            return Charset.forName("UTF-32BE");
        }
        // In UTF-16 every separator and line end has a zero byte, always on the same side.
        int[] breaks = new int[2];
        for (int i = 0; i < (length & ~1); i++) {
            breaks[i & 1] += at(i) == 0 && "\t\n\r,;| ".indexOf(at(i ^ 1)) >= 0 ? 1 : 0;
        }
        boolean startsNarrow = true;
        for (int i = 0; i < Math.min(length, 16); i++) {
            startsNarrow &= bytes.get(i) > 0;
        }
        boolean isUtf8 = Utf8.validUpTo(bytes.array(), bytes.arrayOffset(), length) + 3 >= length;
        boolean manyZeros = !startsNarrow && 32 * (zeros[0] + zeros[1]) > length;
        int[] side = breaks[0] != breaks[1] ? breaks : zeros;
        Charset wide = side[1] > side[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        if (side[0] != side[1] && (isUtf8 ? manyZeros : (manyZeros || breaks[0] != breaks[1]) && isText(wide))) {
            return wide;
        } else if (!isUtf8) {
            throw new InputException("this is binary data, not text in UTF-8, UTF-16, UTF-32 or Windows-1252");
        }
        return null;
    }

    /** Whether the bytes decode, but for a last character that may be cut, and hold no zero. */
    private boolean isText(Charset charset) {
        String text = new String(bytes.array(), bytes.arrayOffset(), length, charset);
        int invalid = text.indexOf('\uFFFD');
        return text.indexOf(0) < 0 && (invalid < 0 || invalid >= text.length() - 2);
    }

    /** Whether every four bytes are a code point, and some of the basic plane, given the places of the highest two. */
    private boolean isUtf32(int highest, int plane) {
        boolean basic = false;
        for (int i = 0; i + 4 <= length; i += 4) {
            if (at(i + highest) != 0 || at(i + plane) > 0x10 || bytes.getInt(i) == 0) {
                return false;
            }
            basic |= at(i + plane) == 0;
        }
        return basic;
    }

    private boolean skip(int... mark) {
        boolean found = startsWith(mark);
        bytes.position(found ? mark.length : 0);
        return found;
    }

    private boolean startsWith(int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (at(i) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    private int at(int index) {
        return index < length ? bytes.get(index) & 0xFF : -1;
    }
}
