/**
 * Chooses views. Exactness is monotone in the set of views, so a word that some views miss gives a <em>conflict</em>: a
 * set of views of which one is needed. Views suffice for a query just if they meet all its conflicts, and the searches
 * here find only those conflicts that rule out a choice which looked best.
 */
package org.pathlens.rewriting.selection;
