package org.pathlens.certain.chase;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The properties of the chase have too few objects for a row to become a bit set. */
class PairRowsTest {
    private static final int OBJECTS = 150;

    @Test
    void rowsAgreeWithPlainSetsWhileTheyGrowAndShrink() {
        PairRows rows = new PairRows(OBJECTS);
        BitSet[] expected = {new BitSet(), new BitSet()};
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            int source = random.nextInt(expected.length);
            int[] some = random.ints(random.nextInt(100), 0, OBJECTS)
                    .distinct()
                    .sorted()
                    .toArray();
            BitSet row = expected[source];
            switch (random.nextInt(4)) {
                case 0 -> {
                    rows.remove(source, some);
                    Arrays.stream(some).forEach(row::clear);
                }
                case 1 -> {
                    rows.retain(source, target -> target >= some.length);
                    row.clear(0, some.length);
                }
                default -> {
                    rows.add(source, some);
                    Arrays.stream(some).forEach(row::set);
                }
            }
            assertArrayEquals(row.stream().toArray(), rows.row(source));
            assertEquals(row.get(round % OBJECTS), rows.has(source, round % OBJECTS));
            assertEquals(row.cardinality(), rows.size(source));
            assertEquals(expected[0].cardinality() + expected[1].cardinality(), rows.size());
        }
    }
}
