package org.pathlens.losslessness.fragment;

import java.util.Arrays;
import java.util.BitSet;
import org.pathlens.automata.Budget;

/**
 * Drops each template element that another can replace: one that is a source or a target if it is, and has all its partners in
 * every view. What is left is a retract of the template, so the same extensions map into it.
 *
 * <p>This is the usual folding of a dominated vertex. A round compares all pairs of e elements in O(e³v / 64) steps for v
 * views, and rounds repeat until none is dropped.
 */
final class ElementFolding {
    private static final String STEP = "comparing the template's elements";
    /** Beyond this many pairs of elements, over all views, nothing is dropped. */
    private static final long MAX_PAIRS = 1L << 26;

    private ElementFolding() {}

    /** The elements to keep. */
    static BitSet kept(TemplateElements elements, int views, Budget budget) {
        int count = elements.count();
        BitSet kept = new BitSet();
        kept.set(0, count);
        if ((long) count * count > MAX_PAIRS / Math.max(1, views)) {
            return kept;
        }
        int words = count / Long.SIZE + 1;
        // For each element and view, a row of its ends and a row of its starts.
        long[][] partners = new long[count][2 * views * words];
        for (int start = 0; start < count; start++) {
            for (int view = 0; view < views; view++) {
                budget.check(STEP);
                for (int end = 0; end < count; end++) {
                    if (elements.relates(view, start, end)) {
                        partners[start][2 * view * words + end / Long.SIZE] |= 1L << end;
                        partners[end][(2 * view + 1) * words + start / Long.SIZE] |= 1L << start;
                    }
                }
            }
        }
        // Dropping an element takes a partner from others, which may then be replaceable too.
        for (int before = count + 1; kept.cardinality() < before; ) {
            before = kept.cardinality();
            for (int element : kept.stream().toArray()) {
                budget.check(STEP);
                long[] present = Arrays.copyOf(kept.toLongArray(), words);
                long[] needed = partners[element];
                Arrays.setAll(needed, i -> needed[i] & present[i % words]);
                if (kept.stream()
                        .anyMatch(other -> other != element
                                && (elements.isSource(other) || !elements.isSource(element))
                                && (elements.isTarget(other) || !elements.isTarget(element))
                                && ViewRelation.isSubset(needed, partners[other]))) {
                    kept.clear(element);
                }
            }
        }
        return kept;
    }
}
