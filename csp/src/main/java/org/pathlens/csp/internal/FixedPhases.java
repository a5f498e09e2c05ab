package org.pathlens.csp.internal;

import java.util.BitSet;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;

/** Decides a variable as the caller prefers, whatever values it had earlier in the search. */
@SuppressWarnings("serial") // Never serialised.
final class FixedPhases implements IPhaseSelectionStrategy {
    private final BitSet preferredTrue;

    FixedPhases(BitSet preferredTrue) {
        this.preferredTrue = preferredTrue;
    }

    @Override
    public int select(int variable) {
        return preferredTrue.get(variable) ? LiteralsUtils.posLit(variable) : LiteralsUtils.negLit(variable);
    }

    @Override
    public void init(int variables) {}

    @Override
    public void init(int variable, int literal) {}

    @Override
    public void assignLiteral(int literal) {}

    @Override
    public void updateVar(int literal) {}

    @Override
    public void updateVarAtDecisionLevel(int literal) {}
}
