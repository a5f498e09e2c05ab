package org.pathlens.bench.measure;

import java.util.function.BiConsumer;
import org.pathlens.graph.Answers;

/**
 * What is kept of pairs that are listed but not held.
 *
 * @param count how many there were
 * @param checksum a sum of their hashes, which does not depend on their order
 */
public record Digest(long count, long checksum) {
    /** Lists the answers. */
    public static Digest of(Answers answers) {
        Sink sink = new Sink();
        answers.forEach(sink);
        return sink.digest();
    }

    /** Returns the number of pairs that some work listed, for a table. */
    public static String pairs(Timing<Digest> timing) {
        return timing.result().map(digest -> Figures.count(digest.count())).orElse("unknown");
    }

    /** Takes pairs one by one. */
    public static final class Sink implements BiConsumer<String, String> {
        private long count;
        private long checksum;

        @Override
        public void accept(String source, String target) {
            long hash = (((long) source.hashCode() << 32) + target.hashCode()) * 0x9E3779B97F4A7C15L;
            count++;
            checksum += hash ^ (hash >>> 29);
        }

        public Digest digest() {
            return new Digest(count, checksum);
        }
    }
}
