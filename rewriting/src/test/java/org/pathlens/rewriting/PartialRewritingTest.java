package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Query;
import org.pathlens.testkit.Instance;

class PartialRewritingTest {
    private static final List<String> LABELS = List.of("a", "b", "c");
    private static final String DECLARATIONS = "labels a b c\nclass AB = {a, b}\nclass C = {c}\n";

    private static PartialRewriting partial(String query, String views) {
        return PartialRewriting.of(Query.parse(query), ViewSet.parse(views));
    }

    @Provide
    Arbitrary<Instance> instances() {
        return Arbitraries.oneOf(Instance.arbitrary(LABELS, false), Instance.arbitrary(LABELS, true));
    }

    /** Labels, classes and given views, as the digits of one number. */
    private static int cost(Collection<String> lines) {
        return lines.stream()
                .mapToInt(line -> line.startsWith("l") ? 100 : line.startsWith("c") ? 10 : 1)
                .sum();
    }

    @Property(tries = 40)
    void noSubsetIsPreferable(@ForAll("instances") Instance instance) {
        List<String> candidates = new ArrayList<>(instance.viewsFile().lines().toList());
        candidates.addAll(List.of("la = a", "lb = b", "lc = c", "cAB = AB", "cC = C"));
        PartialRewriting partial = partial(instance.query().toString(), DECLARATIONS + instance.viewsFile());
        assertTrue(partial.rewriting().isExact());
        Set<String> added = new HashSet<>();
        partial.addedLabels().forEach(label -> added.add("l" + label + " = " + label));
        partial.addedClasses().forEach(name -> added.add("c" + name + " = " + name));
        // A view that is never used keeps a two-way problem two-way.
        String direction = Query.parse(instance.query()
                                + instance.views().stream()
                                        .map(view -> "|" + view)
                                        .collect(Collectors.joining()))
                        .toNfa()
                        .isTwoWay()
                ? "\nback = ^a/b/^a/b/c/c/^b/a/c"
                : "";
        int best = Integer.MAX_VALUE;
        int bestWithAdded = Integer.MAX_VALUE;
        for (int subset = 0; subset < 1 << candidates.size(); subset++) {
            List<String> lines = BitSet.valueOf(new long[] {subset}).stream()
                    .mapToObj(candidates::get)
                    .toList();
            boolean sameAdditions = lines.containsAll(added) && cost(lines) / 10 == cost(added) / 10;
            if (cost(lines) < (sameAdditions ? bestWithAdded : best)
                    && Rewriting.maximal(
                                    Query.parse(instance.query().toString()),
                                    ViewSet.parse(DECLARATIONS + String.join("\n", lines) + direction))
                            .isExact()) {
                best = Math.min(best, cost(lines));
                bestWithAdded = sameAdditions ? cost(lines) : bestWithAdded;
            }
        }
        assertEquals(best, bestWithAdded);
    }

    @Test
    void aClassIsPreferredToLabels() {
        PartialRewriting partial = partial("(a|b)/c", "class AB = {a, b}\nv = c");
        assertEquals(List.of(), partial.addedLabels());
        assertEquals(List.of("AB"), partial.addedClasses());
        assertEquals(Optional.of("AB/v"), partial.rewriting().toExpression());
    }

    @Test
    void tiesGoToFewerViews() {
        assertEquals(
                List.of("c"), partial("a/b/d/c", "x = b\ny = d/c\nz = a/b/d").addedLabels());
    }

    @Test
    void thirtyLabelsAreNotTriedAsSubsets() {
        String query =
                IntStream.range(0, 15).mapToObj(i -> "a" + i + "/b" + i).collect(Collectors.joining("|", "(", ")+"));
        String views = IntStream.range(0, 15)
                .mapToObj(i -> "v" + i + " = " + (i % 2 == 0 ? "a" + i : "b" + i))
                .collect(Collectors.joining("\n"));
        assertEquals(15, partial(query, views).addedLabels().size());
    }

    @Test
    void anOpenWildcardStaysInexactAndANameThatIsTakenGetsASuffix() {
        PartialRewriting partial = partial("a/_", "a = b");
        assertFalse(partial.rewriting().isExact());
        assertEquals("[a_1 = a]", partial.addedViews().toString());
    }
}
