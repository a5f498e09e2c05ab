/**
 * {@link org.pathlens.certain.CertainAnswers} and {@link org.pathlens.certain.PossibleAnswers} reason about all databases
 * that fit an extension. The {@link org.pathlens.certain.ConstraintTemplate} states the same as a constraint problem.
 */
package org.pathlens.certain;
