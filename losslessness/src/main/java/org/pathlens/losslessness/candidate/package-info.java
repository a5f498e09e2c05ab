/** The checks of a given rewriting that are tests of containment. */
package org.pathlens.losslessness.candidate;
