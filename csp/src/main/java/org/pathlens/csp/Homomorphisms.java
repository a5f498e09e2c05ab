package org.pathlens.csp;

import java.util.Arrays;
import java.util.Optional;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.internal.Pace;

/**
 * Finds homomorphisms between relational structures, which is the constraint satisfaction problem (Feder and Vardi). To
 * colour a path with two colours:
 *
 * <pre>{@code
 * Structure path = Structure.builder(3).add("edge", 0, 1).add("edge", 1, 2).build();
 * Structure colours = Structure.builder(2).add("edge", 0, 1).add("edge", 1, 0).build();
 * Homomorphism colouring = Homomorphisms.find(path, colours, Budget.standard()).orElseThrow();
 * }</pre>
 *
 * <p>The problem is NP-complete. Generalised arc consistency comes first, then one descent that keeps it and never
 * backtracks. That takes polynomial time and settles every tree-shaped source. A SAT solver decides the rest.
 */
public final class Homomorphisms {
    static final String STEP = "searching for a homomorphism";

    private Homomorphisms() {}

    /**
     * Returns a homomorphism from the first structure to the second, or nothing if there is none. The same structures
     * give the same result, and it is checked against every tuple before it is returned.
     *
     * @throws IllegalArgumentException if the second structure lacks a relation of the first, or has it with another
     *     arity; an empty one can be declared with {@link Structure.Builder#relation}
     * @throws LimitException if the budget ends first
     */
    public static Optional<Homomorphism> find(Structure from, Structure to, Budget budget) {
        Pace pace = Pace.of(STEP, budget);
        Network network = new Network(from, to, pace);
        pace.check();
        return new ArcConsistency(network, pace)
                .establish()
                .flatMap(domains -> new ArcConsistency(network, pace)
                        .descend(domains)
                        .or(() -> SatEncoding.solve(network, domains, budget)))
                .map(images -> verified(from, to, images, pace));
    }

    static Homomorphism verified(Structure from, Structure to, int[] images, Pace pace) {
        for (String name : from.relations()) {
            for (int[] tuple : from.tuples(name)) {
                pace.spend(1);
                if (!to.contains(
                        name,
                        Arrays.stream(tuple).map(element -> images[element]).toArray())) {
                    throw new IllegalStateException("the map found loses " + Arrays.toString(tuple) + " of " + name);
                }
            }
        }
        return new Homomorphism(images);
    }
}
