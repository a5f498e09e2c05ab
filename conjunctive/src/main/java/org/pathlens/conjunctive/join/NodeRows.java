package org.pathlens.conjunctive.join;

import java.util.function.Consumer;

/** A set of rows of numbered nodes, which is computed as it is read. */
public interface NodeRows {
    /** Hands over each row once, as the start of an array that is used again. */
    void forEach(Consumer<int[]> action);

    long count();
}
