package org.pathlens.conjunctive;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;

/**
 * A set of rows that is computed as it is read, so that it need not fit in memory. Each call does the work again, and may
 * end with a {@link LimitException}. The order is the same from run to run. A query without columns, such as ASK, has the
 * empty row if it holds and no row otherwise. One thread at a time may read it.
 */
public interface Rows {
    /** Returns the names of the columns, without question marks. */
    List<String> variables();

    /**
     * Returns the number of rows, without holding them.
     *
     * @throws InputException if it is too large for a long
     */
    long count();

    /** Hands over each row once, on the calling thread. The lists can be kept, but not changed. */
    void forEach(Consumer<List<String>> action);

    /** Returns the rows as a set that keeps their order. */
    default Set<List<String>> toSet() {
        Set<List<String>> rows = new LinkedHashSet<>();
        forEach(rows::add);
        return rows;
    }
}
