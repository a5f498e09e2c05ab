package org.pathlens.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;

/** Draws from jqwik arbitraries in any program, without a test engine. The same seed gives the same result. */
public final class Trials {
    /** How large jqwik makes values whose size is not given; this is its default. */
    private static final int EFFORT = 1000;

    private Trials() {}

    /** Returns a number of values. */
    public static <T> List<T> sample(Arbitrary<T> values, int count, long seed) {
        List<T> sample = new ArrayList<>();
        draw(values, count, seed, draws -> draws.forEach(draw -> sample.add(draw.value())));
        return List.copyOf(sample);
    }

    /**
     * Looks for a value that fails a property, and shrinks it until no smaller neighbour fails too. What the property
     * throws is passed on.
     *
     * @return nothing if the property held in all tries
     */
    public static <T> Optional<T> counterexample(Arbitrary<T> values, int tries, long seed, Predicate<T> property) {
        List<T> found = new ArrayList<>();
        draw(values, tries, seed, draws -> {
            Optional<Shrinkable<T>> failure = firstFailure(draws, property);
            while (failure.isPresent()) {
                Shrinkable<T> current = failure.get();
                found.add(current.value());
                failure = firstFailure(
                        current.shrink().filter(each -> each.distance().compareTo(current.distance()) < 0), property);
            }
        });
        return found.stream().reduce((larger, smaller) -> smaller);
    }

    private static <T> Optional<Shrinkable<T>> firstFailure(Stream<Shrinkable<T>> draws, Predicate<T> property) {
        return draws.filter(draw -> !property.test(draw.value())).findFirst();
    }

    private static <T> void draw(Arbitrary<T> values, int count, long seed, Consumer<Stream<Shrinkable<T>>> use) {
        // Generators need a session. Inside a property there is one already.
        boolean own = !JqwikSession.isActive();
        if (own) {
            JqwikSession.start();
        }
        try {
            use.accept(values.generator(EFFORT).stream(new Random(seed)).limit(count));
        } finally {
            if (own) {
                JqwikSession.finish();
            }
        }
    }
}
