/**
 * On the full extension of any database, rewriting ⊆ linear fragment ⊆ certain answers ⊆ query. An
 * {@link org.pathlens.losslessness.Analysis} decides which of these inclusions are equalities.
 */
package org.pathlens.losslessness;
