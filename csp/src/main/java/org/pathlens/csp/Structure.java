package org.pathlens.csp;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A finite relational structure: the elements 0 to {@code size() - 1}, and named relations of any arity on them. A
 * relation of arity 0 is a truth value: it holds the empty tuple or nothing. Immutable, and one {@code int} for each
 * entry of a tuple.
 */
public final class Structure {
    private final int size;
    private final Map<String, Relation> relations;

    private Structure(int size, Map<String, Relation> relations) {
        this.size = size;
        this.relations = Collections.unmodifiableMap(relations);
    }

    /** Starts a structure with the given number of elements, which may be 0. */
    public static Builder builder(int elements) {
        if (elements < 0) {
            throw new IllegalArgumentException("the number of elements is negative");
        }
        return new Builder(elements);
    }

    /** Returns the number of elements. */
    public int size() {
        return size;
    }

    /** Returns the names of the relations, in the order they were first given. */
    public Set<String> relations() {
        return relations.keySet();
    }

    /**
     * Returns the arity of a relation.
     *
     * @throws IllegalArgumentException if there is no such relation
     */
    public int arity(String name) {
        return relation(name).arity();
    }

    /**
     * Returns the distinct tuples of a relation, in lexicographic order. The list is a view that makes a new array each
     * time it is asked for a tuple.
     *
     * @throws IllegalArgumentException if there is no such relation
     */
    public List<int[]> tuples(String name) {
        Relation relation = relation(name);
        return new AbstractList<>() {
            @Override
            public int[] get(int index) {
                return relation.tuple(Objects.checkIndex(index, relation.size()));
            }

            @Override
            public int size() {
                return relation.size();
            }
        };
    }

    /**
     * Returns whether a relation holds a tuple, in logarithmic time.
     *
     * @throws IllegalArgumentException if there is no such relation, or it has another arity
     */
    public boolean contains(String name, int... tuple) {
        requireArity(name, arity(name), tuple.length);
        return relation(name).contains(tuple);
    }

    /** Returns whether the other structure has the same elements, relations and tuples. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Structure that && size == that.size && relations.equals(that.relations);
    }

    @Override
    public int hashCode() {
        return 31 * size + relations.hashCode();
    }

    @Override
    public String toString() {
        return "structure with " + size + " elements and the relations " + relations();
    }

    Relation relation(String name) {
        Relation relation = relations.get(name);
        if (relation == null) {
            throw new IllegalArgumentException("there is no relation " + name);
        }
        return relation;
    }

    private static void requireArity(String name, int arity, int given) {
        if (arity != given) {
            throw new IllegalArgumentException("the relation " + name + " has arity " + arity + ", not " + given);
        }
    }

    /** Collects tuples in any order. One that is added twice counts once. */
    public static final class Builder {
        private static final class Draft {
            final int arity;
            final IntArrayList entries = new IntArrayList();
            int tuples;

            Draft(int arity) {
                this.arity = arity;
            }
        }

        private final int size;
        private final Map<String, Draft> drafts = new LinkedHashMap<>();

        private Builder(int size) {
            this.size = size;
        }

        /**
         * Declares a relation, which is needed only if it may stay empty.
         *
         * @throws IllegalArgumentException if the arity is negative, or the relation has another already
         */
        public Builder relation(String name, int arity) {
            if (arity < 0) {
                throw new IllegalArgumentException("the arity of " + name + " is negative");
            }
            draft(name, arity);
            return this;
        }

        /**
         * Adds a tuple to a relation, and declares the relation if it is new.
         *
         * @throws IllegalArgumentException if an entry is no element, or the relation has another arity
         */
        public Builder add(String name, int... tuple) {
            for (int element : tuple) {
                if (element < 0 || element >= size) {
                    throw new IllegalArgumentException("the tuple " + Arrays.toString(tuple) + " of " + name + " holds "
                            + element + ", but there are " + size + " elements, numbered from 0");
                }
            }
            Draft draft = draft(name, tuple.length);
            draft.entries.addAll(tuple);
            draft.tuples++;
            return this;
        }

        /** Returns the structure. The builder can be used further. */
        public Structure build() {
            Map<String, Relation> relations = new LinkedHashMap<>();
            drafts.forEach((name, draft) ->
                    relations.put(name, Relation.of(draft.arity, draft.tuples, draft.entries.toArray())));
            return new Structure(size, relations);
        }

        private Draft draft(String name, int arity) {
            Draft draft = drafts.computeIfAbsent(Objects.requireNonNull(name), key -> new Draft(arity));
            requireArity(name, draft.arity, arity);
            return draft;
        }
    }
}
