package org.pathlens.certain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.certain.sound.Completion;
import org.pathlens.graph.Graph;
import org.pathlens.graph.internal.Scope;
import org.pathlens.rewriting.internal.Problem;

/**
 * The databases that fit an extension, as a SAT problem over {@link Segments}. {@link Prohibitions} bound them from above
 * and {@link Obligation}s from below. The closed domain, and the open one with complete views, differ only in the segments.
 */
final class SegmentFormula {
    /** What the query is there for. */
    enum Role {
        /** Some of its pairs are to be lacking. */
        LACKING,
        /** Some of its pairs are to be there. */
        PRESENT
    }

    /** A pair that a sound view, or the query, must have. */
    record Tuple(int view, int source, int target) {}

    private final Problem problem;
    private final List<String> objects;
    private final BitSet complete;
    private final SegmentVariables variables;
    private final Prohibitions prohibitions;
    private final Map<Integer, Walker> walkers = new HashMap<>();
    private final Map<List<Integer>, Obligation> obligations = new HashMap<>();
    private final Set<Tuple> settled = new HashSet<>();

    SegmentFormula(Setting setting, Graph extension, BitSet complete, Role role) {
        this.problem = setting.problem;
        this.objects = extension.nodes();
        this.complete = complete;
        Budget budget = problem.budget();
        Map<Integer, Nfa> watched = new TreeMap<>();
        Map<Integer, Nfa> walked = new TreeMap<>();
        (role == Role.LACKING ? watched : walked).put(Signatures.QUERY, small(problem.query()));
        complete.stream().forEach(view -> watched.put(view, small(problem.view(view))));
        Arrays.stream(problem.viewOfLabel(extension))
                .filter(setting.sound::get)
                .forEach(view ->
                        walked.put(view, watched.containsKey(view) ? watched.get(view) : small(problem.view(view))));
        Segments segments = new Segments(
                new Signatures(watched, problem.labels(), budget), setting.semantics == Semantics.CLOSED, budget);
        Map<Integer, List<Segments.Use>> uses = new TreeMap<>();
        walked.forEach((view, automaton) -> uses.put(view, segments.add(automaton)));
        Listed listed = new Listed(problem, extension);
        variables = new SegmentVariables(segments, listed, budget);
        prohibitions = new Prohibitions(segments, variables, listed);
        walked.forEach((view, automaton) ->
                walkers.put(view, new Walker(automaton, Objects.requireNonNull(uses.get(view)), variables)));
        variables.prefer(variable -> true);
    }

    private Nfa small(Nfa automaton) {
        return Attempts.deterministicIfSmall(automaton, automaton.stateCount(), problem.budget());
    }

    /** Promises that these tuples are in every later request, which spares the solver their assumptions. */
    void settle(Collection<Tuple> tuples) {
        settled.addAll(tuples);
    }

    /** Whether some database has the tuples and, if the scope is one pair, lacks it. */
    boolean fits(List<Tuple> tuples, Scope lacked) {
        int[] lacking = lacked.equals(Scope.ALL)
                ? new int[0]
                : prohibitions.lacks(lacked.source(), lacked.target()).toArray();
        boolean repaired = true;
        while (repaired) {
            IntStream goals = tuples.stream()
                    .filter(tuple -> !settled.contains(tuple))
                    .mapToInt(this::encodedGoal)
                    .filter(goal -> goal != 0);
            if (!variables.solver.solve(
                    IntStream.concat(Arrays.stream(lacking), goals).toArray())) {
                return false;
            }
            walkers.values().forEach(walker -> walker.steps.forgetModel());
            AtomicBoolean failed = new AtomicBoolean();
            forEachRun(tuples, (tuple, runs) -> {
                if (!runs.accepts(tuple.target())) {
                    failed.set(true);
                    repair(tuple);
                }
            });
            repaired = failed.get();
        }
        return true;
    }

    private void repair(Tuple tuple) {
        if (encodedGoal(tuple) != 0) {
            obligation(tuple).breakCycle(tuple.target());
        } else if (settled.contains(tuple)) {
            variables.addClause(obligation(tuple).goal(tuple.target()));
        } else {
            obligation(tuple).goal(tuple.target());
        }
    }

    /** After {@link #fits} has failed on tuples that are not settled, some of them on which it fails too. */
    List<Tuple> culprits(List<Tuple> tuples) {
        IntHashSet core = IntHashSet.newSetWith(variables.solver.core());
        return tuples.stream()
                .filter(tuple -> core.contains(encodedGoal(tuple)))
                .toList();
    }

    /** After {@link #fits} has succeeded, a database with just one path for each of the tuples. */
    Completion database(List<Tuple> tuples) {
        Completion database = new Completion(problem, objects);
        BitSet used = new BitSet();
        forEachRun(tuples, (tuple, runs) -> runs.addRun(tuple.target(), database, used));
        return database;
    }

    /** After {@link #fits} has succeeded, targets that the query has for a source on the database with all segments chosen. */
    IntStream queryTargets(int source) {
        Walker.Tree runs = walker(Signatures.QUERY).runsFrom(source);
        return IntStream.range(0, objects.size()).filter(runs::accepts);
    }

    private void forEachRun(List<Tuple> tuples, BiConsumer<Tuple, Walker.Tree> action) {
        Tuple previous = null;
        Walker.Tree runs = null;
        for (Tuple tuple : tuples) {
            if (runs == null
                    || previous == null
                    || previous.view() != tuple.view()
                    || previous.source() != tuple.source()) {
                problem.budget().check("checking the tuples");
                runs = walker(tuple.view()).runsFrom(tuple.source());
            }
            action.accept(tuple, runs);
            previous = tuple;
        }
    }

    private Walker walker(int view) {
        return Objects.requireNonNull(walkers.get(view));
    }

    private int encodedGoal(Tuple tuple) {
        return obligation(tuple).encodedGoal(tuple.target());
    }

    private Obligation obligation(Tuple tuple) {
        int view = tuple.view();
        return obligations.computeIfAbsent(List.of(view, tuple.source()), key -> {
            boolean bounded = view != Signatures.QUERY && complete.get(view);
            return new Obligation(
                    walker(view),
                    variables,
                    tuple.source(),
                    (object, state) -> bounded
                            ? prohibitions.reaches(tuple.source(), object, view, state)
                            : SegmentVariables.TRUE);
        });
    }
}
