package org.pathlens.conjunctive.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A variable in the tree of a plan, with what has been found out about it. No atom joins two of its subtrees, so once it
 * is bound they can be solved apart.
 */
final class Step {
    final int variable;
    /** Whether the variable is a column that is being listed. If not, none below it is. */
    final boolean listed;
    /** The atoms from terms that are bound earlier, which give values. */
    final Link[] links;
    /** The atoms from the variable to itself. */
    final Link[] loops;
    /** If nothing gives values, so that every node is tried: the other atoms, read from the variable. */
    final Link[] leaving;

    final Step[] children;
    /** The variables above on which the subtree's result depends. */
    final int[] context;
    /** Whether the context can have the same values twice, so that results are worth keeping. */
    final boolean recurs;
    /** Whether one atom is all that ties the subtree to the variables above. */
    final boolean hangsOnOneAtom;

    /** By the values of the context, the number of rows of the subtree, or a negative number for some. */
    @Nullable
    LongLongHashMap results;
    /** The work of searches that {@link #supported} would have saved. */
    long spent;
    /** If the subtree hangs on one atom: the nodes at its other end for which the subtree has a match. */
    @Nullable
    BitSet supported;

    Step(int variable, boolean listed, List<Link> atoms, List<Step> children, int[] context, boolean recurs) {
        this.variable = variable;
        this.listed = listed;
        this.links = select(atoms, link -> link.from() != variable);
        this.loops = select(atoms, link -> link.from() == link.to());
        this.leaving = select(atoms, link -> link.to() != variable);
        this.children = children.toArray(new Step[0]);
        this.context = context;
        this.recurs = recurs;
        this.hangsOnOneAtom = links.length == 1
                && context.length == 1
                && context[0] == links[0].from()
                && children.stream()
                        .flatMapToInt(child -> Arrays.stream(child.context))
                        .allMatch(term -> term == variable);
    }

    private static Link[] select(List<Link> atoms, Predicate<Link> test) {
        List<Link> selected = new ArrayList<>(atoms);
        selected.removeIf(test.negate());
        return selected.toArray(new Link[0]);
    }

    void forget() {
        results = null;
        supported = null;
        spent = 0;
    }
}
