package org.pathlens.losslessness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pathlens.losslessness.Problems.LABELS;
import static org.pathlens.losslessness.Problems.answers;
import static org.pathlens.losslessness.Problems.certain;
import static org.pathlens.losslessness.Problems.database;
import static org.pathlens.losslessness.Problems.graph;
import static org.pathlens.losslessness.Problems.pair;
import static org.pathlens.losslessness.Problems.query;
import static org.pathlens.losslessness.Problems.views;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Pair;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;
import org.pathlens.testkit.Regex;

class CandidateTest {
    private static final List<String> VIEWS = List.of("v0", "v1");
    private static final Budget BUDGET = Budget.standard().withMaxStates(5_000);

    private static Candidate candidate(String query, String views, String rewriting) {
        return Candidate.of(Query.parse(query), ViewSet.parse(views), Query.parse(rewriting));
    }

    @Provide
    Arbitrary<Instance> instances() {
        return Problems.instances();
    }

    @Provide
    Arbitrary<Regex> changes() {
        return Generators.regexes(VIEWS, true, 1);
    }

    @Provide
    Arbitrary<List<Database>> databases() {
        return Generators.databases(LABELS, 4, 10).list().ofSize(4);
    }

    @Provide
    Arbitrary<List<Database>> extensions() {
        return Generators.databases(VIEWS, 4, 8).list().ofSize(4);
    }

    /** The candidates are the maximal rewriting, a shortest word of it, and each of those with a random alternative. */
    @net.jqwik.api.Property(tries = 120)
    void aCriterionFailsJustIfSomeGraphBreaksIt(
            @ForAll("instances") Instance instance,
            @ForAll("changes") Regex change,
            @ForAll boolean whole,
            @ForAll boolean changed,
            @ForAll("databases") List<Database> databases,
            @ForAll("extensions") List<Database> extensions) {
        Rewriting maximal = Rewriting.maximal(query(instance), views(instance));
        Query base = whole
                ? Query.of(maximal.toDfa().asNfa())
                : Query.parse(maximal.shortestWord().map(Word::toString).orElse("∅"));
        Query rewriting = changed ? base.or(Query.parse(change.toString())) : base;
        for (Criterion criterion : Criterion.values()) {
            Judgement judgement =
                    Candidate.of(query(instance), views(instance), rewriting).check(criterion, BUDGET);
            if (judgement.holds()) {
                databases.forEach(graph -> assertEquals(Set.of(), faults(instance, rewriting, Criterion.SOUND, graph)));
                boolean onDatabases = criterion == Criterion.SOUND || criterion == Criterion.EXACT;
                for (Database graph :
                        onDatabases ? databases : maximal.emptyViews().isEmpty() ? extensions : List.<Database>of()) {
                    assertEquals(Set.of(), faults(instance, rewriting, criterion, graph), criterion::toString);
                }
            } else {
                Counterexample evidence = judgement.counterexample().orElseThrow();
                assertTrue(faults(instance, rewriting, judgement.basis(), database(evidence.graph()))
                        .contains(pair(evidence)));
            }
            Judgement complete =
                    new Candidate(query(instance), views(instance), rewriting, false).check(criterion, BUDGET);
            assertEquals(complete.holds(), judgement.holds());
            Statistics.label(criterion.toString())
                    .collect(judgement.holds() ? "holds" : judgement.basis().toString())
                    .coverage(coverage -> List.of("holds", criterion.toString())
                            .forEach(outcome -> coverage.check(outcome).count(count -> count >= 3)));
        }
    }

    /** The pairs on a graph that speak against a criterion, by its definition. */
    private static Set<Pair> faults(Instance instance, Query rewriting, Criterion criterion, Database graph) {
        boolean isDatabase = criterion == Criterion.SOUND || criterion == Criterion.EXACT;
        Database extension = isDatabase ? instance.materialise(graph) : graph;
        Set<Pair> given = Evaluation.of(rewriting).on(graph(extension)).toSet();
        Set<Pair> wanted = switch (criterion) {
            case SOUND, EXACT -> answers(instance.query(), graph);
            case MAXIMAL ->
                Rewriting.maximal(query(instance), views(instance))
                        .on(graph(graph))
                        .toSet();
            case PERFECT -> certain(instance).on(graph(graph)).toSet();
        };
        Set<Pair> faults = criterion == Criterion.SOUND ? given : wanted;
        faults.removeAll(criterion == Criterion.SOUND ? wanted : given);
        return faults;
    }

    @Test
    void theEmptyWordOfAViewIsAnExpansion() {
        Judgement judgement = candidate("a/b", "v = a?\nw = b", "v/w").check(Criterion.EXACT);
        assertEquals(Criterion.SOUND, judgement.basis());
        assertEquals(
                Word.of("b"), judgement.counterexample().orElseThrow().word().orElseThrow());
        assertEquals(Word.of("v", "w"), judgement.falseWord().orElseThrow());
    }

    @Test
    void theEmptyWordIsTheCounterexampleOnlyIfNoShortOneHasDistinctEnds() {
        Function<Judgement, Word> word =
                judgement -> judgement.counterexample().orElseThrow().word().orElseThrow();
        assertEquals(Word.of("a"), word.apply(candidate("a/a", "v = a", "v*").check(Criterion.SOUND)));
        assertEquals(Word.of("a", "a"), word.apply(candidate("a*", "v = a", "v").check(Criterion.EXACT)));
        assertEquals(Word.of("v", "v"), word.apply(candidate("a*", "v = a", "v").check(Criterion.MAXIMAL)));
        assertEquals(Word.of(), word.apply(candidate("a*", "v = a", "v+").check(Criterion.MAXIMAL)));
    }

    @Test
    void aRewritingIsJudgedByItsAnswers() {
        assertTrue(
                candidate("a/^a/a", "v = a", "v/^v/v").check(Criterion.MAXIMAL).holds());
        assertFalse(candidate("a/^a/a", "v = a", "v").check(Criterion.MAXIMAL).holds());
        assertTrue(candidate("a", "v = a\nnone = ∅", "v|none/v")
                .check(Criterion.PERFECT)
                .holds());
    }

    /** Names may coincide, so a tuple of the empty word can be crossed backwards, which no one-way rewriting does. */
    @Test
    void anInverseCanMakeARewritingPerfectInAOneWayProblem() {
        assertFalse(candidate("a", "v = a\nsame = ()", "same*/v/same*")
                .check(Criterion.PERFECT)
                .holds());
        assertTrue(candidate("a", "v = a\nsame = ()", "(same|^same)*/v/(same|^same)*")
                .check(Criterion.PERFECT)
                .holds());
    }

    @Test
    void theRewritingTakesPrefixesButNotClassesOrLabels() {
        String views = "PREFIX ex: <http://example.org/>\nlabels a b\nclass k = {a, b}\nex:v = a\nw = b";
        assertTrue(candidate("k", views, "ex:v|w").check(Criterion.EXACT).holds());
        assertTrue(candidate("k", views, "_").check(Criterion.EXACT).holds());
        assertThrows(InputException.class, () -> candidate("k", views, "k"));
        assertThrows(InputException.class, () -> candidate("k", views, "a"));
    }

    @Test
    void contextFreeViewsAreJudgedButForExactness() {
        String views = "rule nest = a/nest?/b\nv = nest";
        assertTrue(candidate("a+/b+", views, "v").check(Criterion.PERFECT).holds());
        assertEquals(
                Word.of("a", "a", "b", "b"),
                candidate("a/b", views, "v")
                        .check(Criterion.SOUND)
                        .counterexample()
                        .orElseThrow()
                        .word()
                        .orElseThrow());
        assertThrows(InputException.class, () -> candidate("a/b", views, "v").check(Criterion.EXACT));
    }

    @Test
    void aFalseAnswerThatIsTooLongToShowStillFails() {
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "rule r%d = r%d/r%d\n".formatted(i + 1, i, i))
                .collect(Collectors.joining());
        Judgement judgement =
                candidate("a", "rule r0 = a\n" + doubling + "v = r40", "v").check(Criterion.SOUND);
        assertEquals(new Verdict.Fails(Optional.empty()), judgement.verdict());
    }

    @Test
    void aLimitIsNoJudgement() {
        Judgement judgement = candidate("(a|b)*/a/(a|b){30}", "va = a\nvb = b", "va{40}")
                .check(Criterion.MAXIMAL, Budget.standard().withMaxStates(20));
        assertInstanceOf(Verdict.Undecided.class, judgement.verdict());
        assertThrows(LimitException.class, judgement::holds);
    }
}
