package org.pathlens.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.statistics.Statistics;
import org.pathlens.testkit.Automaton;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Regex;

/** What the tests of this module share. */
public final class Samples {
    public static final Budget BUDGET = Budget.standard();
    public static final List<String> LABELS = List.of("a", "b");
    /** With a label that no sample expression names. */
    public static final List<String> LETTERS = List.of("a", "b", "^a", "^b", "other", "^other");

    public static final List<List<String>> WORDS = Database.words(LETTERS, 3);
    /** One class for each of a and b, and one for all other labels. */
    public static final Alphabet ALPHABET = Alphabet.of(Declarations.none(), List.of(Query.parse("a/b")));

    private Samples() {}

    /** The automaton over {@link #ALPHABET} of a text or a {@link Regex}. */
    public static Nfa nfa(Object expression) {
        return Query.parse(expression.toString()).toNfa(ALPHABET, BUDGET);
    }

    /** The automaton over the closed alphabet of the labels. */
    public static Nfa nfa(Automaton automaton, List<String> labels) {
        return nfa(automaton, Alphabet.of(labels));
    }

    /** A transition without a letter is an empty move. */
    private static Nfa nfa(Automaton automaton, Alphabet alphabet) {
        Nfa.Builder builder = Nfa.builder(alphabet).addStates(automaton.states());
        automaton.initial().forEach(builder::initial);
        automaton.accepting().forEach(builder::accepting);
        for (Database.Arc arc : automaton.transitions()) {
            if (arc.label().isEmpty()) {
                builder.emptyMove(arc.source(), arc.target());
            } else if (arc.label().startsWith("^")) {
                builder.transition(
                        arc.source(), alphabet.letter(new Word.Step(arc.label().substring(1), true)), arc.target());
            } else {
                builder.transition(arc.source(), arc.label(), arc.target());
            }
        }
        return builder.build();
    }

    public static Nfa minimal(Nfa automaton) {
        return automaton.determinise(BUDGET).minimise(BUDGET).asNfa();
    }

    public static Word word(List<String> letters) {
        return new Word(letters.stream()
                .map(letter -> new Word.Step(letter.replace("^", ""), letter.startsWith("^")))
                .toList());
    }

    public static List<String> letters(Word word) {
        return word.steps().stream()
                .map(step -> (step.inverse() ? "^" : "") + step.label())
                .toList();
    }

    public static int letter(String letter) {
        return Alphabet.letter(ALPHABET.classOf(letter.replace("^", "")), letter.startsWith("^"));
    }

    public static void assertSameLanguage(Query expected, Query actual) {
        Alphabet alphabet = Alphabet.of(expected.declarations(), List.of(expected, actual));
        Nfa left = expected.toNfa(alphabet, BUDGET);
        Nfa right = actual.toNfa(alphabet, BUDGET);
        assertEquals(
                Optional.empty(),
                left.shortestWordOutside(right, BUDGET),
                () -> actual + " lacks a word of " + expected);
        assertEquals(
                Optional.empty(),
                right.shortestWordOutside(left, BUDGET),
                () -> actual + " adds a word to " + expected);
    }

    /** Automata with any number of initial states, and with useless states. */
    public static Arbitrary<Nfa> automata(int states) {
        return Generators.automata(List.of("a", "a", "a", "^a", "b", "b", "other"), states)
                .map(automaton -> nfa(automaton, ALPHABET));
    }

    /** Records a case, and fails the property unless both kinds make up more than the given percentage. */
    public static void coverBoth(String label, boolean kind, int percent) {
        Statistics.label(label).collect(kind).coverage(coverage -> {
            coverage.check(true).percentage(p -> p > percent);
            coverage.check(false).percentage(p -> p > percent);
        });
    }
}
