/** The subset of SPARQL that whole queries are written in. */
package org.pathlens.conjunctive.syntax;
