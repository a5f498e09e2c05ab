/** Reduces a context-free view to the finitely many words that matter to one query. */
package org.pathlens.rewriting.contextfree;
