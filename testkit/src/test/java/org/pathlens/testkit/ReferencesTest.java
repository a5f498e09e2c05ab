package org.pathlens.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pathlens.testkit.Database.Arc;
import org.pathlens.testkit.Database.Ends;
import org.pathlens.testkit.Regex.Label;
import org.pathlens.testkit.Regex.Or;
import org.pathlens.testkit.Regex.Then;

/** The references on examples that are worked by hand. */
class ReferencesTest {
    private static final Regex A = new Label("a");
    private static final Regex B = new Label("b");
    private static final List<List<String>> WORDS = Database.words(List.of("a", "b"), 2);

    @Test
    void aWalkMayTurnRoundThoughTheWordIsNotInTheLanguage() {
        Regex turning = Regex.sequence(List.of(A, new Regex.Inverse(A), A));
        assertFalse(turning.matches(List.of("a")));
        assertTrue(turning.closureHas(List.of("a")));
        assertTrue(turning.matches(List.of("a", "^a", "a")));
    }

    @Test
    void theWildcardKeepsItsDirection() {
        Regex backAndForth = new Then(new Regex.Inverse(new Regex.Any()), new Regex.Any());
        assertEquals(
                List.of(List.of("^b", "a")),
                Database.words(List.of("a", "^b"), 3).stream()
                        .filter(backAndForth::matches)
                        .toList());
    }

    @Test
    void aPairIsCertainByCasesThoughNoWordOverTheViewsGivesIt() {
        Instance instance = new Instance(new Or(new Then(A, A), new Then(B, B)), List.of(A, B, new Or(A, B)));
        BruteForce reference = new BruteForce(instance, WORDS);
        List<Arc> tuples = List.of(new Arc(0, "v0", 1), new Arc(1, "v2", 2), new Arc(0, "v1", 1));
        assertEquals(Optional.of(Set.of(new Ends(0, 2))), reference.certain(new Database(3, tuples)));
        assertEquals(Optional.of(Set.of()), reference.certain(new Database(3, tuples.subList(0, 2))));
        assertEquals(
                List.of(List.of("v0", "v0"), List.of("v1", "v1")),
                Database.words(List.of("v0", "v1", "v2", "^v0"), 2).stream()
                        .filter(reference::rewritingHas)
                        .toList());
    }

    @Test
    void aClosedDomainHasNoRoomForTheMiddleOfAPath() {
        BruteForce reference = new BruteForce(new Instance(A, List.of(new Then(A, B))), WORDS);
        Database loop = new Database(1, List.of(new Arc(0, "v0", 0)));
        assertEquals(Optional.of(Set.of()), reference.certain(loop));
        assertEquals(Optional.of(Set.of(new Ends(0, 0))), reference.certainInClosedDomain(loop, List.of("a", "b")));
    }

    @Test
    void theEmptyWordWitnessesOnlyLoops() {
        Database tuple = new Database(2, List.of(new Arc(0, "v0", 1)));
        Instance optional = new Instance(A, List.of(new Regex.Repeat(A, '?')));
        assertEquals(Optional.of(Set.of(new Ends(0, 1))), new BruteForce(optional, WORDS).certain(tuple));
        Instance emptyWord = new Instance(A, List.of(new Regex.Constant(true)));
        assertEquals(Optional.empty(), new BruteForce(emptyWord, WORDS).certain(tuple));
    }

    @Test
    void whatCannotBeJudgedIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> A.on(new Database(65, List.of())));
        assertThrows(IllegalArgumentException.class, () -> new Regex.Constant(true).on(new Database(65, List.of())));
        assertThrows(IllegalArgumentException.class, () -> new Database(1, List.of(new Arc(0, "a", 1))));
        assertThrows(IllegalArgumentException.class, () -> Database.all(List.of("a"), 8));
        assertThrows(IllegalArgumentException.class, () -> new Regex.Repeat(A, '!'));
    }
}
