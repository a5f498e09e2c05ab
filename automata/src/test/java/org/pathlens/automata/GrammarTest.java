package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GrammarTest {
    private static final Budget BUDGET = Budget.standard();

    private static Declarations rules(Declarations context, String... lines) {
        Map<String, String> rules = new LinkedHashMap<>();
        for (String line : lines) {
            rules.put(line.substring(0, line.indexOf(' ')), line.substring(line.indexOf('=') + 1));
        }
        return context.withRules(rules);
    }

    /** Rule n is written out as n copies of a doubled, or as a chain of n calls. */
    private static Declarations tower(int height, boolean doubling) {
        Map<String, String> rules = new LinkedHashMap<>(Map.of("R0", "a"));
        for (int i = height; i > 0; i--) {
            rules.put("R" + i, "R" + (i - 1) + (doubling ? "/R" + (i - 1) : ""));
        }
        return Declarations.none().withRules(rules);
    }

    @Test
    void aRuleThatDoesNotRecurseIsWrittenOut() {
        Declarations declared =
                rules(Declarations.none().withClass("k", Set.of("a", "b")), "hop = k/^back", "back = c|\"hop\"/d");
        Query query = Query.parse("^hop*|e", declared);
        assertTrue(query.isRegular());
        assertTrue(query.toNfa()
                .isEquivalentTo(Query.parse("((c|hop/d)/^(a|b))*|e").toNfa(), BUDGET));
        assertEquals(Set.of("c", "d", "e", "hop"), query.labels());
        assertEquals("\"hop\"", declared.spell("hop"));
    }

    @Test
    void aRecursiveRuleHasNoAutomaton() {
        Declarations declared = rules(Declarations.none(), "top = c/even", "even = a/odd|()", "odd = b/even", "d = e");
        assertTrue(Query.parse("d|top{0}", declared).isRegular());
        Query query = Query.parse("d", declared).then(Query.parse("top", declared));
        assertFalse(query.isRegular());
        String message = assertThrows(InputException.class, query::toNfa).getMessage();
        assertTrue(message.contains("the rule even is recursive"), message);
        assertFalse(Query.parse("later", rules(declared, "later = odd")).isRegular());
    }

    @Test
    void rulesTooLongToWriteOutStayAGrammar() {
        Declarations doubling = tower(100, true);
        assertEquals(1025, Query.parse("R10", doubling).toNfa().stateCount());
        assertFalse(Query.parse("R10{1000}", doubling).isRegular());
        Query huge = Query.parse("R100", doubling);
        assertFalse(huge.isRegular());
        // The query, R100 to R6, and R5 with the short rules below it written out.
        assertEquals(2 + 3 * 95 + 33, Grammar.of(huge, BUDGET).steps().stateCount());
    }

    @Test
    void aLongChainOfRulesNeedsNoDeepStack() {
        assertTrue(Query.parse("R20000", tower(20_000, false)).toNfa().accepts(Word.of("a")));
    }

    @Test
    void whatDerivesNoWordIsFoundAndLeftOut() {
        Declarations declared =
                rules(Declarations.none(), "S = a/S?|^b/T", "T = U/c", "U = T|d/U", "none = ∅", "skip = T*");
        assertEquals(List.of("T", "U", "none"), Grammar.emptyRules(declared, BUDGET));
        assertTrue(Grammar.of(Query.parse("S/T", declared), BUDGET).isEmpty());
        assertFalse(Grammar.of(Query.parse("S", declared), BUDGET).steps().isTwoWay());
    }

    @Test
    void aFaultNamesItsRule() {
        InputException fault = assertThrows(InputException.class, () -> rules(Declarations.none(), "S = a", "T = [S]"));
        assertEquals("rule T", fault.source());
        assertThrows(InputException.class, () -> rules(rules(Declarations.none(), "S = a"), "S = b"));
    }
}
