/** Counterexamples, checked by other means than those that found them, and the views that would mend a loss. */
package org.pathlens.losslessness.evidence;
