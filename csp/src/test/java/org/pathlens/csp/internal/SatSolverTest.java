package org.pathlens.csp.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.LimitException;

@StatisticsReport(onFailureOnly = true)
class SatSolverTest {
    private static SatSolver solver(int variables, Budget budget) {
        SatSolver solver = new SatSolver("testing", budget);
        for (int variable = 1; variable <= variables; variable++) {
            assertEquals(variable, solver.newVariable());
        }
        return solver;
    }

    private static int[] literals(Random random, int count, int variables) {
        return random.ints(count, 1, variables + 1)
                .map(v -> random.nextBoolean() ? v : -v)
                .toArray();
    }

    /** An assignment is a number whose bit v - 1 is the value of variable v. */
    private static boolean holds(int assignment, int literal) {
        return ((assignment >> (Math.abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0);
    }

    private static int[] satisfying(int[] assignments, int[] assumptions) {
        return Arrays.stream(assignments)
                .filter(a -> Arrays.stream(assumptions).allMatch(literal -> holds(a, literal)))
                .toArray();
    }

    @Property(tries = 500)
    void incrementalUseAgreesWithTruthTables(@ForAll long seed) {
        Random random = new Random(seed);
        int most = 1 + random.nextInt(10);
        int variables = 1 + random.nextInt(most);
        SatSolver solver = solver(variables, Budget.standard());
        int[] models = IntStream.range(0, 1 << most).toArray();
        int preferred = 0;
        for (int round = 0; round < 20; round++) {
            if (variables < most && random.nextBoolean()) {
                variables = solver.newVariable();
            }
            for (int i = random.nextInt(5); i > 0; i--) {
                int[] clause = literals(random, random.nextInt(25) == 0 ? random.nextInt(3) : 3, variables);
                int[] passed = clause.clone();
                solver.addClause(passed);
                assertArrayEquals(clause, passed);
                Arrays.fill(passed, 0);
                models = Arrays.stream(models)
                        .filter(a -> Arrays.stream(clause).anyMatch(literal -> holds(a, literal)))
                        .toArray();
            }
            int wish = literals(random, 1, variables)[0];
            solver.addClause(wish, -wish);
            solver.prefer(wish);
            preferred ^= holds(preferred, wish) ? 0 : 1 << (Math.abs(wish) - 1);
            check(solver, models, literals(random, random.nextInt(6), variables), preferred);
        }
        Statistics.coverage(coverage -> {
            coverage.check("model").percentage(p -> p > 15);
            coverage.check("proper core").percentage(p -> p > 15);
            coverage.check("no model at all").percentage(p -> p > 5);
        });
    }

    private static void check(SatSolver solver, int[] models, int[] assumptions, int preferred) {
        int[] fitting = satisfying(models, assumptions);
        assertEquals(fitting.length > 0, solver.solve(assumptions));
        if (fitting.length > 0) {
            Statistics.collect("model");
            int model = IntStream.range(0, 10)
                    .map(i -> solver.value(i + 1) ? 1 << i : 0)
                    .sum();
            assertTrue(Arrays.stream(fitting).anyMatch(a -> a == model));
            assertTrue(
                    Arrays.stream(fitting).noneMatch(a -> a != model && ((a ^ preferred) & ~(model ^ preferred)) == 0),
                    "another model is closer to the preferences");
        } else {
            int[] core = solver.core();
            long distinct = Arrays.stream(assumptions).distinct().count();
            Statistics.collect(
                    models.length == 0 ? "no model at all" : core.length < distinct ? "proper core" : "whole core");
            assertEquals(core.length, Arrays.stream(core).distinct().count());
            assertTrue(
                    Arrays.stream(core).allMatch(c -> Arrays.stream(assumptions).anyMatch(a -> a == c)));
            assertEquals(0, satisfying(models, core).length);
        }
    }

    /** Formulas near the threshold need learning and restarts, which those with small truth tables hardly do. */
    @Property(tries = 25)
    void aUsedSolverAgreesWithFreshOnesOnHarderFormulas(@ForAll long seed) {
        Random random = new Random(seed);
        List<int[]> clauses =
                Stream.generate(() -> literals(random, 3, 80)).limit(300).toList();
        Supplier<SatSolver> fresh = () -> {
            SatSolver solver = solver(80, Budget.standard());
            clauses.forEach(solver::addClause);
            return solver;
        };
        SatSolver used = fresh.get();
        SatSolver twin = fresh.get();
        for (int round = 0; round < 20; round++) {
            int[] assumptions = literals(random, 6, 80);
            boolean satisfiable = used.solve(assumptions);
            assertEquals(satisfiable, twin.solve(assumptions));
            Statistics.collect(satisfiable);
            if (satisfiable) {
                IntPredicate isTrue = literal -> used.value(Math.abs(literal)) == (literal > 0);
                assertTrue(Arrays.stream(assumptions).allMatch(isTrue));
                assertTrue(clauses.stream()
                        .allMatch(clause -> Arrays.stream(clause).anyMatch(isTrue)));
                assertTrue(IntStream.rangeClosed(1, 80).allMatch(v -> used.value(v) == twin.value(v)));
            } else {
                assertArrayEquals(used.core(), twin.core());
                SatSolver judge = fresh.get();
                Arrays.stream(used.core()).forEach(judge::addClause);
                assertFalse(judge.solve());
            }
        }
        Statistics.coverage(coverage -> {
            coverage.check(true).percentage(p -> p > 15);
            coverage.check(false).percentage(p -> p > 15);
        });
    }

    @Test
    void aModelOutlivesLaterCalls() {
        SatSolver solver = solver(2, Budget.standard());
        solver.addClause(1);
        assertTrue(solver.solve());
        solver.addClause(solver.newVariable());
        solver.addClause(-1);
        assertFalse(solver.solve());
        assertEquals(List.of(true, false, false), List.of(solver.value(1), solver.value(2), solver.value(3)));
    }

    @Test
    void misuseIsRefused() {
        SatSolver solver = solver(1, Budget.standard());
        assertThrows(IllegalArgumentException.class, () -> solver.addClause(0));
        assertThrows(IllegalArgumentException.class, () -> solver.solve(-2));
        assertTrue(solver.solve());
        assertThrows(IllegalStateException.class, solver::core);
    }

    @Test
    void aHopelessSearchIsCancelledAndStaysSo() {
        AtomicInteger checks = new AtomicInteger();
        int holes = 20;
        SatSolver solver =
                solver(holes * (holes + 1), Budget.standard().withCancellation(() -> checks.incrementAndGet() == 200));
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            solver.addClause(IntStream.rangeClosed(pigeon * holes + 1, (pigeon + 1) * holes)
                    .toArray());
            for (int other = 0; other < pigeon; other++) {
                for (int hole = 1; hole <= holes; hole++) {
                    solver.addClause(-(pigeon * holes + hole), -(other * holes + hole));
                }
            }
        }
        assertEquals(
                LimitException.Kind.CANCELLED,
                assertThrows(LimitException.class, solver::solve).kind());
        assertEquals(
                "testing", assertThrows(LimitException.class, solver::solve).step());
    }

    @Test
    void addingClausesIsCancelled() {
        SatSolver solver = solver(2, Budget.standard().withCancellation(() -> true));
        assertThrows(LimitException.class, () -> IntStream.range(0, 10_000).forEach(i -> solver.addClause(1, 2)));
    }
}
