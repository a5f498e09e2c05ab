package org.pathlens.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;
import org.pathlens.testkit.Database;
import org.pathlens.testkit.Generators;
import org.pathlens.testkit.Instance;

class RewritingPropertiesTest {
    private static final List<String> LABELS = List.of("a", "b");

    @Provide
    Arbitrary<Instance> oneWay() {
        return Instance.arbitrary(LABELS, false);
    }

    @Provide
    Arbitrary<Instance> instances() {
        return Arbitraries.oneOf(oneWay(), Instance.arbitrary(LABELS, true));
    }

    @Provide
    Arbitrary<Database> extensions() {
        return Generators.databases(List.of("v0", "v1"), 5, 10);
    }

    private static Rewriting maximal(Instance instance) {
        return Rewriting.maximal(Query.parse(instance.query().toString()), ViewSet.parse(instance.viewsFile()));
    }

    private static Word word(List<String> letters) {
        return new Word(letters.stream()
                .map(letter -> new Word.Step(letter.replace("^", ""), letter.startsWith("^")))
                .toList());
    }

    private static Graph graph(Database database) {
        Graph.Builder builder = Graph.builder();
        IntStream.range(0, database.size()).forEach(node -> builder.addNode("" + node));
        database.arcs().forEach(arc -> builder.addEdge("" + arc.source(), arc.label(), "" + arc.target()));
        return builder.build();
    }

    private static Query expansion(Instance instance, List<String> viewWord) {
        return Query.parse(viewWord.stream()
                .map(letter -> (letter.startsWith("^") ? "^(" : "(")
                        + instance.views().get(letter.charAt(letter.length() - 1) - '0') + ")")
                .collect(Collectors.joining("/", "()" + (viewWord.isEmpty() ? "" : "/"), "")));
    }

    private static List<String> viewLetters(Instance instance, Rewriting rewriting) {
        boolean twoWay = Stream.concat(Stream.of(instance.query()), instance.views().stream())
                .anyMatch(regex -> Query.parse(regex.toString()).toNfa().isTwoWay());
        return IntStream.range(0, instance.views().size())
                .mapToObj(view -> "v" + view)
                .filter(name -> !rewriting.emptyViews().contains(name))
                .flatMap(name -> twoWay ? Stream.of(name, "^" + name) : Stream.of(name))
                .toList();
    }

    @Property(tries = 300)
    void holdsJustTheWordsWhoseExpansionsAreInTheQuery(@ForAll("instances") Instance instance) {
        Rewriting rewriting = maximal(instance);
        Query query = Query.parse(instance.query().toString());
        int shortest = -1;
        for (List<String> viewWord : Database.words(viewLetters(instance, rewriting), 2)) {
            boolean contained = expansion(instance, viewWord)
                    .wordNotContainedIn(query, Budget.standard())
                    .isEmpty();
            assertEquals(contained, rewriting.toDfa().accepts(word(viewWord)), viewWord::toString);
            shortest = contained && shortest < 0 ? viewWord.size() : shortest;
        }
        assertEquals(
                shortest,
                rewriting
                        .shortestWord()
                        .map(Word::length)
                        .filter(length -> length <= 2)
                        .orElse(-1));
        Statistics.collect(shortest);
        Statistics.coverage(coverage ->
                List.of(-1, 1, 2).forEach(length -> coverage.check(length).count(count -> count >= 5)));
    }

    @Property(tries = 200)
    void thePossibilityRewritingHoldsTheWordsWithSomeExpansionInTheQuery(@ForAll("oneWay") Instance instance) {
        Query query = Query.parse(instance.query().toString());
        Budget budget = Budget.standard();
        Rewriting rewriting = Rewriting.possibility(query, ViewSet.parse(instance.viewsFile()), budget);
        for (List<String> viewWord : Database.words(viewLetters(instance, rewriting), 2)) {
            Query expansion = expansion(instance, viewWord);
            Alphabet alphabet = Alphabet.of(Declarations.none(), List.of(query, expansion));
            Nfa both = query.toNfa(alphabet, budget)
                    .intersect(expansion.toNfa(alphabet, budget), budget)
                    .trim();
            assertEquals(both.stateCount() > 0, rewriting.toDfa().accepts(word(viewWord)), viewWord::toString);
        }
    }

    @Property(tries = 300)
    void lazyAnswersAreThoseOfTheBuiltRewriting(
            @ForAll("instances") Instance instance, @ForAll("extensions") Database tuples) {
        Graph extension = graph(tuples);
        Evaluation built = Evaluation.of(maximal(instance).toDfa().asNfa(), Budget.standard());
        for (Endpoints endpoints : List.of(
                Endpoints.any(), Endpoints.any().from("0"), Endpoints.any().to("1"))) {
            assertEquals(
                    built.on(extension, endpoints).toSet(),
                    maximal(instance).on(extension, endpoints).toSet());
        }
    }

    @Property(tries = 300)
    void theMissedWordIsAShortestOne(@ForAll("instances") Instance instance) {
        Rewriting rewriting = maximal(instance);
        Predicate<List<String>> missed = letters -> instance.query().matches(letters)
                && rewriting
                                .on(
                                        graph(instance.materialise(Database.linear(letters))),
                                        Endpoints.of(new Pair("0", "" + letters.size())))
                                .count()
                        == 0;
        Optional<Word> found = rewriting.missedWord();
        found.ifPresent(word -> assertTrue(
                missed.test(word.steps().stream().map(Word.Step::toString).toList())));
        int bound = Math.min(4, found.map(Word::length).orElse(5) - 1);
        if (bound >= 0) {
            assertEquals(
                    Optional.empty(),
                    Database.words(List.of("a", "b", "^a", "^b"), bound).stream()
                            .filter(missed)
                            .findFirst());
        }
        Statistics.collect(found.isPresent());
        Statistics.coverage(coverage ->
                List.of(true, false).forEach(outcome -> coverage.check(outcome).percentage(share -> share > 15)));
    }
}
