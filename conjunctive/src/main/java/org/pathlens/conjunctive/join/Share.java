package org.pathlens.conjunctive.join;

/** One of some disjoint parts of the rows, told apart by the node of the variable that a plan lists first. */
record Share(int index, int count) {
    static final Share ALL = new Share(0, 1);

    /** Neighbouring nodes stay together, as they tend to have the same searches. */
    boolean has(int node) {
        return count == 1 || (node >> 8) % count == index;
    }
}
