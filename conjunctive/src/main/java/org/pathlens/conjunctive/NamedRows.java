package org.pathlens.conjunctive;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pathlens.conjunctive.join.NamedNodes;
import org.pathlens.conjunctive.join.NodeRows;

/** Rows of numbered nodes, under their names. Each reading starts a computation of its own. */
record NamedRows(List<String> variables, NamedNodes nodes, Supplier<NodeRows> source) implements Rows {
    @Override
    public long count() {
        return source.get().count();
    }

    @Override
    public void forEach(Consumer<List<String>> action) {
        source.get().forEach(row -> {
            String[] names = new String[variables.size()];
            for (int column = 0; column < names.length; column++) {
                names[column] = nodes.name(row[column]);
            }
            action.accept(List.of(names));
        });
    }
}
