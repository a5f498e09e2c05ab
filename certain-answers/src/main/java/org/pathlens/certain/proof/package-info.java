/** Reasons that can be read, for sound views in an open domain: proofs by cases, and the choices that block a pair. */
package org.pathlens.certain.proof;
