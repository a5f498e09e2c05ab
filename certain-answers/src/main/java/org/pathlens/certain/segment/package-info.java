/** Closed domains and complete views: a database as a set of segments between named objects, found by SAT. */
package org.pathlens.certain.segment;
