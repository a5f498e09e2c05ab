package org.pathlens.bench.workload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathlens.automata.Budget;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.Rewriting;

class GeneratorsTest {
    @Test
    void aSeedFixesEveryWorkload() {
        List<IntFunction<Object>> generators = List.of(
                seed -> DataGuide.sets(2, seed),
                seed -> DataGuide.database(200, seed).edges(),
                seed -> new Airlines(50, 3, 10, seed).extension().edges(),
                seed -> Countdown.extension(100, seed).edges(),
                seed -> Graphs.random(20, 40, List.of("a", "b"), seed).edges());
        for (IntFunction<Object> generator : generators) {
            assertEquals(generator.apply(1), generator.apply(1));
            assertNotEquals(generator.apply(1), generator.apply(2));
        }
    }

    @Test
    void aStoreQueryIsMadeOfItsFortyViews() {
        for (Workload set : DataGuide.sets(5, 1)) {
            Rewriting rewriting = set.rewriting(Budget.standard());
            assertEquals(40, set.views().views().size());
            assertEquals(List.of(), rewriting.emptyViews());
            assertTrue(rewriting.isExact());
        }
    }

    @Test
    void theFeedsAreSoundAndHaveCertainAnswersBeyondTheRewriting() {
        Airlines data = new Airlines(100, 4, 100, 1);
        Workload workload = Airlines.TWO_LEGS;
        Graph feeds = data.extension();
        assertTrue(new HashSet<>(workload.views().materialise(data.database()).edges()).containsAll(feeds.edges()));
        assertTrue(workload.certainAnswers(Budget.standard()).on(feeds).count()
                > workload.rewriting(Budget.standard()).on(feeds).count());
    }

    @Test
    void anInclusionProblemIsReadWithFormulasAsLetters(@TempDir Path folder) throws Exception {
        String loop = "@NFA-bits\n%Initial q0 q1\n%Final q1\nq0 (a1 & !a2) q1\n";
        Files.writeString(folder.resolve("p-lhs.mata"), loop + "q1 (!a1 & a2) q0\n");
        Files.writeString(folder.resolve("p-rhs.mata"), loop + "q1 (a1 & a2) q0\n");
        assertEquals(
                2,
                InclusionProblem.load(getClass().getClassLoader(), folder, "p").getAsInt());
        assertThrows(
                NoSuchFileException.class,
                () -> InclusionProblem.load(getClass().getClassLoader(), folder, "q"));
    }

    @Test
    void theCountdownsRewritingDoublesWithEachStep() {
        for (int n = 1; n <= 5; n++) {
            assertEquals(
                    2 << n,
                    new Countdown(n)
                            .exact()
                            .rewriting(Budget.standard())
                            .toDfa()
                            .stateCount());
        }
    }
}
