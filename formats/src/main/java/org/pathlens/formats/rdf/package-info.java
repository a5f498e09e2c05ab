/** The readers of RDF syntaxes. They all hand their terms and triples to an {@link org.pathlens.formats.rdf.RdfFile}. */
package org.pathlens.formats.rdf;
