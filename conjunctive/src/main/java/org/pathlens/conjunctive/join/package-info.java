/** Evaluation, by a join that searches paths from the nodes that are bound. */
package org.pathlens.conjunctive.join;
