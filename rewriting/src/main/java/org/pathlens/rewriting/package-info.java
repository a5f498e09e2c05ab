/**
 * A {@link org.pathlens.rewriting.ViewSet} says what is known of a hidden database; a
 * {@link org.pathlens.rewriting.Rewriting} is a query over the views' names that stands in for a query over its labels.
 */
package org.pathlens.rewriting;
