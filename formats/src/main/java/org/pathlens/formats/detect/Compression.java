package org.pathlens.formats.detect;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;
import org.pathlens.graph.text.Decompression;
import org.tukaani.xz.XZInputStream;

/** Unpacks gzip, bzip2, xz and zstd, which it tells by their first bytes. Files that were joined are read to their end. */
public final class Compression {
    /** So many bytes can be looked at. */
    private static final int HEAD = 512;

    private Compression() {}

    /** Returns the unpacked bytes. Closing them frees the unpacker, and leaves the given stream open. */
    public static PushbackInputStream unpack(InputStream in, String source) throws IOException {
        PushbackInputStream packed = new PushbackInputStream(in, HEAD) {
            @Override
            public void close() {}
        };
        String head = head(packed);
        String method;
        if (head.startsWith("\u001F\u008B")) {
            return new PushbackInputStream(new Decompression(packed, source), HEAD);
        } else if (head.startsWith("BZh") && (head.startsWith("1AY&SY", 4) || head.startsWith("\u0017rE8P", 4))) {
            method = "bzip2";
        } else if (head.startsWith("\u00FD7zXZ\0")) {
            method = "xz";
        } else if (head.startsWith("(\u00B5/\u00FD") || head.startsWith("P*M\u0018")) {
            // The second is the frame with which pzstd starts.
            method = "zstd";
        } else {
            return packed;
        }
        return new PushbackInputStream(new Unpacked(packed, method, source), HEAD);
    }

    /** The first bytes of an unpacked stream, as one character each. They are left to be read. */
    public static String head(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD);
        in.unread(head);
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** Reports an unpacker's exceptions as bad input, and those of the stream below it as they are. */
    private static final class Unpacked extends InputStream {
        private final Source packed;
        private final String method;
        private final String source;
        private @Nullable InputStream unpacker;

        Unpacked(InputStream packed, String method, String source) {
            this.packed = new Source(packed);
            this.method = method;
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                if (unpacker == null) {
                    unpacker = open();
                }
                return unpacker.read(buffer, offset, length);
            } catch (UncheckedIOException unreadable) {
                throw unreadable.getCause();
            } catch (IOException e) {
                throw new InputException("the " + method + " data "
                                + (packed.ended
                                        ? "ends early; the file was cut short"
                                        : "is damaged: " + e.getMessage()))
                        .in(source);
            }
        }

        private InputStream open() throws IOException {
            try {
                return switch (method) {
                    case "bzip2" -> new BZip2CompressorInputStream(packed, true);
                    case "xz" -> new XZInputStream(packed);
                    default -> new ZstdInputStreamNoFinalizer(packed).setLongMax(31);
                };
            } catch (UnsatisfiedLinkError | ExceptionInInitializerError | NoClassDefFoundError e) {
                throw new InputException("the library for " + method + " does not load here; unpack the file first")
                        .in(source);
            }
        }

        @Override
        public void close() throws IOException {
            if (unpacker != null) {
                unpacker.close();
            }
        }
    }

    /** Buffers without a lock, as the unpackers take byte after byte, and notes whether they asked for more than there is. */
    private static final class Source extends InputStream {
        private final InputStream in;
        private final byte[] buffer = new byte[1 << 16];
        private int position;
        private int limit;
        boolean ended;

        Source(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() {
            return hasMore() ? buffer[position++] & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            if (length > 0 && !hasMore()) {
                return -1;
            }
            int count = Math.min(length, limit - position);
            System.arraycopy(buffer, position, into, offset, count);
            position += count;
            return count;
        }

        private boolean hasMore() {
            if (position == limit) {
                try {
                    limit = in.readNBytes(buffer, 0, buffer.length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                position = 0;
                ended = limit == 0;
            }
            return !ended;
        }
    }
}
