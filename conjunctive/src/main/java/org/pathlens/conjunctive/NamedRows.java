package org.pathlens.conjunctive;

import java.util.List;
import java.util.function.Consumer;
import org.pathlens.conjunctive.join.NamedNodes;
import org.pathlens.conjunctive.join.NodeRows;

/** Rows of numbered nodes, under their names. */
record NamedRows(List<String> variables, NamedNodes nodes, NodeRows source) implements Rows {
    @Override
    public long count() {
        return source.count();
    }

    @Override
    public void forEach(Consumer<List<String>> action) {
        source.forEach(row -> {
            String[] names = new String[variables.size()];
            for (int column = 0; column < names.length; column++) {
                names[column] = nodes.name(row[column]);
            }
            action.accept(List.of(names));
        });
    }
}
