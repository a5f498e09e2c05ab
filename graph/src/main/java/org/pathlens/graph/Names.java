package org.pathlens.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/** Numbers names in the order they are first seen. */
final class Names {
    private final ObjectIntHashMap<String> numbers;
    private final List<String> names;

    Names() {
        numbers = new ObjectIntHashMap<>();
        names = new ArrayList<>();
    }

    Names(Names original) {
        numbers = new ObjectIntHashMap<>(original.numbers);
        names = new ArrayList<>(original.names);
    }

    int add(String name) {
        int number = numbers.getIfAbsentPut(Objects.requireNonNull(name), names.size());
        if (number == names.size()) {
            names.add(name);
        }
        return number;
    }

    int find(String name) {
        return numbers.getIfAbsent(name, -1);
    }

    List<String> asList() {
        return Collections.unmodifiableList(names);
    }
}
