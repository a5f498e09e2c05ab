/**
 * Constraint satisfaction as the search for a homomorphism between relational structures. Build two {@link
 * org.pathlens.csp.Structure}s and call {@link org.pathlens.csp.Homomorphisms#find}.
 */
package org.pathlens.csp;
