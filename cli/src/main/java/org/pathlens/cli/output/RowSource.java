package org.pathlens.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.pathlens.graph.Answers;

/** Pairs or edges that are computed as they are handed over. */
public interface RowSource {
    /** Receives the cells of a row. */
    interface Sink {
        void accept(String... cells) throws IOException;

        /** The same, for use inside {@link Answers#forEach}. */
        default void acceptUnchecked(String... cells) {
            try {
                accept(cells);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    void forEach(Sink sink) throws IOException;
}
