package org.pathlens.conjunctive.join;

/** An atom in a plan, read in the direction in which it is searched. */
record Link(int from, PathCursor path, int to) {}
