package org.pathlens.csp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.pathlens.automata.internal.Pace;

/** A homomorphism problem as constraints: a variable for each element of the source, a constraint for each tuple. */
final class Network {
    private final int elements;
    private final int values;
    private final List<Constraint> constraints = new ArrayList<>();
    private final IntObjectHashMap<IntArrayList> constraintsOn = new IntObjectHashMap<>();

    Network(Structure from, Structure to, Pace pace) {
        elements = from.size();
        values = to.size();
        for (String name : from.relations()) {
            if (!to.relations().contains(name) || to.arity(name) != from.arity(name)) {
                throw new IllegalArgumentException(
                        "the target structure has no relation " + name + " of arity " + from.arity(name));
            }
        }
        for (String name : from.relations()) {
            if (!from.tuples(name).isEmpty()) {
                Table table = new Table(to.relation(name), pace);
                for (int[] scope : from.tuples(name)) {
                    pace.spend(1 + scope.length);
                    for (int element : scope) {
                        constraintsOn.getIfAbsentPut(element, IntArrayList::new).add(constraints.size());
                    }
                    constraints.add(new Constraint(scope, table));
                }
            }
        }
    }

    int elements() {
        return elements;
    }

    int values() {
        return values;
    }

    List<Constraint> constraints() {
        return constraints;
    }

    /** Hands over the numbers of the constraints that name an element. */
    void forEachConstraintOn(int element, IntConsumer action) {
        IntArrayList numbers = constraintsOn.get(element);
        if (numbers != null) {
            numbers.forEach(action::accept);
        }
    }
}
