/** The linear fragment, as the complement of an automaton that guesses a refutation. */
package org.pathlens.losslessness.fragment;
