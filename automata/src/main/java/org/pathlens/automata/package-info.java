/**
 * Regular path queries and their automata. Start from {@link org.pathlens.automata.Query#parse(String)}; every
 * operation that can take exponential time takes a {@link org.pathlens.automata.Budget}.
 */
package org.pathlens.automata;
