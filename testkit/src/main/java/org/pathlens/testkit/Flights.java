package org.pathlens.testkit;

import java.util.Random;
import java.util.function.Consumer;

/**
 * Flights of two airlines, known from three feeds: a timetable of each, and a departure board that does not say whose a
 * flight is. Where both timetables list a flight and the board lists the next, a pair of {@code AA/AA|US/US} is certain
 * that no rewriting finds. Edges are handed over, not held, so there can be any number.
 *
 * @param airports the number of objects
 * @param routes how many routes leave each of them
 * @param region the number of airports among which a route stays
 * @param seed the same seed gives the same flights
 */
public record Flights(int airports, int routes, int region, long seed) {
    /** The feeds, as a views file. */
    public static final String VIEWS = "first = AA\nsecond = US\neither = AA|US\n";

    /** Checks the numbers. */
    public Flights {
        if (airports < 0 || routes < 0 || region < 1) {
            throw new IllegalArgumentException("no number may be negative, and a region needs an airport");
        }
    }

    /** Hands over the flights themselves. */
    public void forEachFlight(Consumer<Database.Arc> flights) {
        generate(flights, tuple -> {});
    }

    /** Hands over what the feeds tell of them. The tuples are distinct, and at least one for each route. */
    public void forEachTuple(Consumer<Database.Arc> tuples) {
        generate(flight -> {}, tuples);
    }

    private void generate(Consumer<Database.Arc> flights, Consumer<Database.Arc> tuples) {
        Random random = new Random(seed);
        for (int from = 0; from < airports; from++) {
            int first = from - from % region;
            int size = Math.min(region, airports - first);
            for (int target : random.ints(0, size)
                    .distinct()
                    .limit(Math.min(routes, size))
                    .toArray()) {
                int to = first + target;
                // Two routes in five are one airline's, two the other's, and one is shared.
                int operators = random.nextInt(5);
                boolean inTimetables = random.nextInt(3) > 0;
                if (operators <= 2) {
                    flights.accept(new Database.Arc(from, "AA", to));
                    if (inTimetables) {
                        tuples.accept(new Database.Arc(from, "first", to));
                    }
                }
                if (operators >= 2) {
                    flights.accept(new Database.Arc(from, "US", to));
                    if (inTimetables) {
                        tuples.accept(new Database.Arc(from, "second", to));
                    }
                }
                if (!inTimetables) {
                    tuples.accept(new Database.Arc(from, "either", to));
                }
            }
        }
    }
}
