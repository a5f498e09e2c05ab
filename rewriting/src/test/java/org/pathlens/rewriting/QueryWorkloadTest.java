package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

class QueryWorkloadTest {
    private static QueryWorkload parse(String text) {
        return QueryWorkload.parse(text.replace('~', '\n'), Declarations.none());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a/b; a/b; 1",
                "'     12 a/b'; a/b; 12",
                "a+\t0.25   # rare; a+; 0.25",
                "3 ^a; ^a; 3",
                "2.5e-3 a; a; 0.0025",
                "a+ .5 # \"x\" > 3; a+; 0.5",
                "a/\"b 3 #\" 4; a/\"b 3 #\"; 4",
                "a·b+ 3; a·b+; 3",
                "a + 3; a + 3; 1",
                "7; 7; 1",
                "' 7 # 3'; 7; 1",
                "2 7; 7; 2",
                "a/ 7; a/ 7; 1",
                "7 + a; 7 + a; 1",
                "a # 7; a; 1",
                "<x:#> 2; <x:#>; 2"
            })
    void aWeightStandsBeforeOrAfterItsQuery(String line, String query, String weight) {
        QueryWorkload.Entry entry = parse("# a log~~" + line).entries().get(0);
        assertEquals(
                List.of(query, weight),
                List.of(entry.query().toString(), entry.weight().toString()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"a~~10 a/; 3; 6", "a b; 1; 3", "a~-1 a; 2; 1", "PREFIX x: y; 1; 11"})
    void faultsAreLocated(String text, int line, int column) {
        InputException fault = assertThrows(InputException.class, () -> parse(text));
        assertEquals(List.of(line, column), List.of(fault.line(), fault.column()), fault::getMessage);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a+\t2,5", "a*;40", "a,3", "\"a\"\t\"40\""})
    void aMiswrittenWeightIsNamed(String line) {
        assertTrue(
                assertThrows(InputException.class, () -> parse(line)).reason().contains("ends in a weight"));
    }

    @Test
    void prefixesHoldForLaterLinesAndForTheCandidates() {
        QueryWorkload workload = parse("PREFIX p: <x:>~p:a/p:b~PREFIX p: <y:>~p:a~PREFIX q: <x:> q:b+");
        assertEquals(
                List.of(Set.of("x:a", "x:b"), Set.of("y:a"), Set.of("x:b")),
                workload.queries().stream().map(Query::labels).toList());
        ViewSet written =
                ViewSet.parse(workload.subexpressions(Budget.standard()).toString());
        assertEquals(List.of(), ViewSelection.cheapest(workload, written).unserved());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a/b/c; a/b/c a b c a/b b/c",
                "^(a|b)*/c{1,2}; ^(a|b)*/c{1,2} a b a|b (a|b)* c c{1,2} ^(a|b)*",
                "a·b+c⁻; a·b+c⁻ a b c c⁻ a/b",
                "!(a|^b)/[a&!c]|!^c; !(a|^b)/[a&!c]|!^c !(a|^b) [a&!c] !^c !(a|^b)/[a&!c]",
                "(a)/()|∅~a/a*~a+; (a)/()|∅ a/a* a*"
            })
    void candidatesAreTheSubexpressionsWithDistinctLanguages(String queries, String expected) {
        assertEquals(
                Set.of(expected.split(" ", -1)),
                parse(queries).subexpressions(Budget.standard()).views().stream()
                        .map(view -> view.definition().toString())
                        .collect(Collectors.toSet()));
    }

    @Test
    void aRuleHidesNoSubexpression() {
        Declarations rules = ViewSet.parse("rule r = a/b \n rule s = b/a \n rule t = u? \n rule u = a/a")
                .declarations();
        QueryWorkload workload = QueryWorkload.parse("r \n s \n t", rules);
        assertEquals(
                2,
                ViewSelection.cheapest(workload, workload.subexpressions(Budget.standard()))
                        .cost());
    }

    @Provide
    Arbitrary<List<Regex>> queries() {
        return Generators.regexes(List.of("a", "b"), true, 2).list().ofSize(3);
    }

    @Property(tries = 40)
    void theCandidatesServeEveryQuery(@ForAll("queries") List<Regex> queries) {
        QueryWorkload workload =
                QueryWorkload.parse(queries.stream().map(Regex::toString).toList(), Declarations.none());
        assertEquals(
                List.of(0, 1, 2),
                ViewSelection.cheapest(workload, workload.subexpressions(Budget.standard()))
                        .served());
    }
}
