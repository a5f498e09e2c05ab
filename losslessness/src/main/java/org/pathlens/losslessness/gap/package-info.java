/** The search for a certain answer that the rewriting or the fragment misses. */
package org.pathlens.losslessness.gap;
