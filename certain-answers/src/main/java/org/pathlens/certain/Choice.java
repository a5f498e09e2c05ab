package org.pathlens.certain;

import org.pathlens.automata.Word;
import org.pathlens.graph.Edge;

/**
 * A tuple with one of the paths that it may stand for.
 *
 * @param tuple a tuple of an extension
 * @param path a word of its view. The empty word makes the tuple's two objects one
 */
public record Choice(Edge tuple, Word path) {}
