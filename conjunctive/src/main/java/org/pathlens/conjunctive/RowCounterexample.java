package org.pathlens.conjunctive;

import java.util.List;
import org.pathlens.graph.Graph;

/**
 * A small database with a row that one query has and another lacks, checked by evaluation.
 *
 * @param database its nodes are the queries' constants, the variables of one pattern under their names, and nodes inside
 *     paths, whose names start with a question mark
 * @param row a node for each column of the query that has it
 */
public record RowCounterexample(Graph database, List<String> row) {
    /** Copies the row. */
    public RowCounterexample {
        row = List.copyOf(row);
    }
}
