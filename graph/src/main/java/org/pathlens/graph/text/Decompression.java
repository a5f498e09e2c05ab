package org.pathlens.graph.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;

/** The bytes of a stream, unpacked if it starts as gzip does. Nothing is read before it is asked for. */
public final class Decompression extends InputStream {
    private static final int TRAILER = 8;

    private final Counted packed;
    private final String source;
    private @Nullable InputStream unpacked;

    public Decompression(InputStream in, String source) {
        this.packed = new Counted(in);
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            if (unpacked == null) {
                byte[] magic = packed.readNBytes(2);
                packed.unread(magic);
                boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
                unpacked = gzip ? new WholeGzip(packed) : packed;
            }
            return unpacked.read(buffer, offset, length);
        } catch (EOFException e) {
            throw new InputException("the gzip data ends early; the file was cut short").in(source);
        } catch (ZipException e) {
            throw new InputException("the gzip data is damaged: " + e.getMessage()).in(source);
        }
    }

    @Override
    public void close() throws IOException {
        (unpacked == null ? packed : unpacked).close();
    }

    private static final class Counted extends PushbackInputStream {
        long count;
        /** The count after the last byte that was not zero. */
        long countAtData;

        Counted(InputStream in) {
            super(in, 2);
        }

        @Override
        public int read() throws IOException {
            int next = super.read();
            count += next < 0 ? 0 : 1;
            countAtData = next > 0 ? count : countAtData;
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            int data = read;
            while (data > 0 && buffer[offset + data - 1] == 0) {
                data--;
            }
            countAtData = data > 0 ? count + data : countAtData;
            count += Math.max(0, read);
            return read;
        }

        /** Java's gzip reader takes 0 for the end, and would drop the later members of a slow pipe. */
        @Override
        public int available() {
            return 1;
        }
    }

    /** Refuses bytes after the last member, which Java's gzip reader passes over in silence, unless they are padding. */
    private static final class WholeGzip extends GZIPInputStream {
        private final Counted packed;
        private long countAtFill;

        WholeGzip(Counted packed) throws IOException {
            super(packed, 1 << 16);
            this.packed = packed;
        }

        @Override
        protected void fill() throws IOException {
            super.fill();
            countAtFill = packed.count;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            if (read < 0 && !isFollowedByZeros()) {
                throw new ZipException("other bytes follow its end");
            }
            return read;
        }

        /** Tapes and some downloaders fill the last block with zeros. */
        private boolean isFollowedByZeros() throws IOException {
            long end = countAtFill - inf.getRemaining() + TRAILER;
            while (packed.countAtData <= end) {
                if (packed.read(buf, 0, buf.length) < 0) {
                    return true;
                }
            }
            return false;
        }
    }
}
