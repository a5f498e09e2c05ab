package org.pathlens.automata;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A Boolean formula over labels. It stays a formula so that using a large class costs nothing. */
sealed interface LabelSet {
    /** A union keeps its labels in the order of the text, but for operands with more than this many. */
    int MAX_COPIED = 64;

    boolean contains(String label);

    /** Hands over the listed sets that the formula is made of. */
    void forEachListed(Consumer<Listed> action);

    static LabelSet any() {
        return new Junction(true, List.of());
    }

    /** Labels given one by one. The name is that of a declared class, or empty. */
    record Listed(String name, Set<String> labels) implements LabelSet {
        @Override
        public boolean contains(String label) {
            return labels.contains(label);
        }

        @Override
        public void forEachListed(Consumer<Listed> action) {
            action.accept(this);
        }
    }

    record Not(LabelSet operand) implements LabelSet {
        @Override
        public boolean contains(String label) {
            return !operand.contains(label);
        }

        @Override
        public void forEachListed(Consumer<Listed> action) {
            operand.forEachListed(action);
        }
    }

    /** The labels that are in all of the operands, or in any. */
    record Junction(boolean all, List<LabelSet> operands) implements LabelSet {
        @Override
        public boolean contains(String label) {
            for (LabelSet operand : operands) {
                if (operand.contains(label) != all) {
                    return !all;
                }
            }
            return all;
        }

        @Override
        public void forEachListed(Consumer<Listed> action) {
            for (LabelSet operand : operands) {
                operand.forEachListed(action);
            }
        }
    }

    /**
     * The union, with all labels given one by one in a single list, so that they can share a class of the alphabet. The
     * operands are used up: a long list among them is extended, as copying it at each level of nesting is quadratic.
     */
    static LabelSet union(List<LabelSet> operands) {
        Set<String> loose = new LinkedHashSet<>();
        List<LabelSet> parts = new ArrayList<>();
        for (LabelSet operand : operands) {
            if (operand instanceof Listed listed && listed.name().isEmpty()) {
                if (listed.labels().size() > Math.max(loose.size(), MAX_COPIED)) {
                    listed.labels().addAll(loose);
                    loose = listed.labels();
                } else {
                    loose.addAll(listed.labels());
                }
            } else {
                parts.add(operand);
            }
        }
        if (!loose.isEmpty()) {
            parts.add(new Listed("", loose));
        }
        return parts.size() == 1 ? parts.get(0) : new Junction(false, parts);
    }
}
