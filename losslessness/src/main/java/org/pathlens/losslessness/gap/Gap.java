package org.pathlens.losslessness.gap;

import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;

/** A graph, and a certain pair that the smaller of two {@link Sides} lacks on it. */
record Gap(Graph graph, Pair pair) {}
