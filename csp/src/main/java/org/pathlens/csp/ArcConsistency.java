package org.pathlens.csp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pathlens.automata.internal.Pace;

/**
 * Generalised arc consistency (Mackworth): removes from each element's domain the values that some constraint has no
 * tuple for. A domain is replaced and never changed, so elements can share one. Used once.
 */
final class ArcConsistency {
    private final Network network;
    private final Pace pace;
    private final BitSet[] domains;
    private final Deque<Integer> queue = new ArrayDeque<>();
    private final boolean[] queued;

    ArcConsistency(Network network, Pace pace) {
        this.network = network;
        this.pace = pace;
        domains = new BitSet[network.elements()];
        queued = new boolean[network.constraints().size()];
    }

    /** The largest consistent domains, or nothing if they show that there is no homomorphism. */
    Optional<BitSet[]> establish() {
        if ((network.values() == 0 && network.elements() > 0)
                || network.constraints().stream()
                        .anyMatch(constraint -> constraint.table().isEmpty())) {
            return Optional.empty();
        }
        BitSet all = new BitSet();
        all.set(0, network.values());
        Arrays.fill(domains, all);
        // Unary constraints are cheap and make all the others cheaper. Those of arity 0 are settled already.
        IntStream.range(0, queued.length).filter(number -> arity(number) == 1).forEach(this::enqueue);
        IntStream.range(0, queued.length).filter(number -> arity(number) > 1).forEach(this::enqueue);
        return propagate() ? Optional.of(domains) : Optional.empty();
    }

    /** Gives each element in turn its least consistent value. A failure says nothing about other choices. */
    Optional<int[]> descend(BitSet[] consistent) {
        System.arraycopy(consistent, 0, domains, 0, domains.length);
        int[] images = new int[domains.length];
        for (int element = 0; element < images.length; element++) {
            images[element] = domains[element].nextSetBit(0);
            BitSet only = new BitSet();
            only.set(images[element]);
            narrow(element, only);
            if (!propagate()) {
                return Optional.empty();
            }
        }
        return Optional.of(images);
    }

    private int arity(int constraint) {
        return network.constraints().get(constraint).arity();
    }

    private void enqueue(int constraint) {
        if (!queued[constraint]) {
            queued[constraint] = true;
            queue.add(constraint);
        }
    }

    private void narrow(int element, BitSet subset) {
        pace.spend(1 + network.values() / Long.SIZE);
        if (!subset.equals(domains[element])) {
            domains[element] = subset;
            network.forEachConstraintOn(element, this::enqueue);
        }
    }

    private boolean propagate() {
        while (!queue.isEmpty()) {
            int number = queue.remove();
            Constraint constraint = network.constraints().get(number);
            BitSet[] supported = supportedValues(constraint);
            if (supported[0].isEmpty()) {
                return false;
            }
            for (int position = 0; position < supported.length; position++) {
                narrow(constraint.element(position), supported[position]);
            }
            queued[number] = false; // Only now: what a constraint removes cannot cost it a support.
        }
        return true;
    }

    /** For each position, the values that some admitted tuple has there. */
    private BitSet[] supportedValues(Constraint constraint) {
        Table table = constraint.table();
        BitSet[] supported = new BitSet[constraint.arity()];
        Arrays.setAll(supported, position -> new BitSet());
        IntPredicate recordIfAdmitted = tuple -> {
            boolean admitted = constraint.admits(tuple, domains);
            for (int position = 0; admitted && position < supported.length; position++) {
                supported[position].set(table.entry(tuple, position));
            }
            return admitted;
        };
        int narrowest = 0;
        long fewest = Integer.MAX_VALUE;
        for (int position = 0; position < supported.length; position++) {
            int size = domains[constraint.element(position)].cardinality();
            if (size < fewest) {
                narrowest = position;
                fewest = size;
            }
        }
        // With a narrow domain, read all of its tuples. With wide ones, each value soon meets a tuple that supports it.
        boolean sweep = fewest * fewest <= network.values();
        for (int position = 0; position < supported.length; position++) {
            if (sweep && position != narrowest) {
                continue;
            }
            BitSet domain = domains[constraint.element(position)];
            for (int value = domain.nextSetBit(0); value >= 0; value = domain.nextSetBit(value + 1)) {
                if (!supported[position].get(value)) {
                    pace.spend(1 + table.visit(position, value, tuple -> recordIfAdmitted.test(tuple) && !sweep));
                }
            }
        }
        return supported;
    }
}
