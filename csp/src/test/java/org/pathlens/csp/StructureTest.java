package org.pathlens.csp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StructureTest {
    private static List<Integer> boxed(int[] tuple) {
        return Arrays.stream(tuple).boxed().toList();
    }

    @Property(tries = 200, edgeCases = EdgeCasesMode.NONE)
    void tuplesAreASortedSet(
            @ForAll @IntRange(max = 4) int arity, @ForAll @IntRange(max = 30) int count, @ForAll long seed) {
        Random random = new Random(seed);
        Set<int[]> expected = new TreeSet<>(Arrays::compare);
        Structure.Builder builder = Structure.builder(3).relation("r", arity);
        for (int i = 0; i < count; i++) {
            int[] tuple = random.ints(arity, 0, 3).toArray();
            expected.add(tuple);
            builder.add("r", tuple);
        }
        Structure structure = builder.build();
        assertEquals(arity, structure.arity("r"));
        assertEquals(
                expected.stream().map(StructureTest::boxed).toList(),
                structure.tuples("r").stream().map(StructureTest::boxed).toList());
        int[] probe = random.ints(arity, 0, 3).toArray();
        assertEquals(expected.contains(probe), structure.contains("r", probe));
        Structure.Builder inOrder = Structure.builder(3).relation("r", arity);
        expected.forEach(tuple -> inOrder.add("r", tuple));
        assertEquals(structure, inOrder.build());
        assertEquals(structure.hashCode(), inOrder.build().hashCode());
    }

    @Test
    void aStructureCannotBeChanged() {
        Structure.Builder builder = Structure.builder(2).add("r", 0, 1).add("flag");
        Structure structure = builder.build();
        builder.add("r", 0, 0);
        structure.tuples("r").get(0)[0] = 1;
        assertEquals(Structure.builder(2).add("r", 0, 1).add("flag").build(), structure);
        assertNotEquals(builder.build(), structure);
        assertEquals(List.of("r", "flag"), List.copyOf(structure.relations()));
        assertThrows(
                UnsupportedOperationException.class, () -> structure.relations().clear());
    }

    @Test
    void badInputIsRefusedAndLeavesNoTrace() {
        Structure.Builder builder = Structure.builder(2).add("r", 0, 1);
        assertThrows(IllegalArgumentException.class, () -> Structure.builder(-1));
        assertThrows(IllegalArgumentException.class, () -> builder.add("s", 0, 2));
        assertThrows(IllegalArgumentException.class, () -> builder.add("r", -1, 0));
        assertThrows(IllegalArgumentException.class, () -> builder.add("r", 0));
        assertThrows(IllegalArgumentException.class, () -> builder.relation("r", 3));
        assertThrows(IllegalArgumentException.class, () -> builder.relation("s", -1));
        assertThrows(IllegalArgumentException.class, () -> builder.build().tuples("s"));
        assertThrows(IllegalArgumentException.class, () -> builder.build().contains("r", 0));
        assertEquals(Structure.builder(2).add("r", 0, 1).build(), builder.build());
    }
}
