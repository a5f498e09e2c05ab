package org.pathlens.bench.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathlens.graph.Graph;

/**
 * Views, queries and databases about online stores, by the method of Tamashiro, Thomo and Venkatesh, <i>Towards
 * Practically Feasible Answering of Regular Path Queries in LAV Data Integration</i>, section 6. The paper gives the
 * DataGuide and the steps, but no distributions: those are chosen here.
 */
public final class DataGuide {
    private static final int VIEWS = 40;
    private static final int MAX_QUERY_LENGTH = 10;
    private static final int STATES = 5;
    /** Edges stay within one store, so that answers grow in step with the database. */
    private static final int STORE_SIZE = 8 * STATES;

    private record Rule(int from, String word, int to) {}

    /** The paper's Figure 5, with its states A to E as 0 to 4. */
    private static final List<Rule> GUIDE = List.of(
            new Rule(0, "software", 1),
            new Rule(0, "book", 3),
            new Rule(1, "software", 1),
            new Rule(1, "company", 2),
            new Rule(2, "recommends", 3),
            new Rule(3, "covers", 1),
            new Rule(3, "author", 4),
            new Rule(4, "wrote", 3));

    private DataGuide() {}

    /** Returns sets of 40 views, each with a query that is made of some of them. */
    public static List<Workload> sets(int count, long seed) {
        Random random = new Random(seed);
        List<Workload> sets = new ArrayList<>();
        for (int set = 1; set <= count; set++) {
            List<String> views =
                    Stream.generate(() -> view(random)).limit(VIEWS).toList();
            sets.add(new Workload(
                    String.format(Locale.ROOT, "%02d", set),
                    query(views, 3 + random.nextInt(MAX_QUERY_LENGTH - 2), random),
                    IntStream.range(0, VIEWS)
                            .mapToObj(view -> "v" + (view + 1) + " = " + views.get(view) + "\n")
                            .collect(Collectors.joining())));
        }
        return sets;
    }

    /** Returns a database of about the given number of objects, all of whose paths the DataGuide accepts. */
    public static Graph database(int objects, long seed) {
        Random random = new Random(seed);
        Graph.Builder graph = Graph.builder();
        for (int object = 0; object < objects; object++) {
            int store = object - object % STORE_SIZE;
            for (Rule rule : rulesFrom(object % STATES)) {
                // One edge as a rule, none or two now and then.
                for (int edge = (random.nextInt(6) + 3) / 4; edge > 0; edge--) {
                    int target = store + STATES * random.nextInt(STORE_SIZE / STATES) + rule.to();
                    graph.addEdge(Graphs.object(object), rule.word(), Graphs.object(target));
                }
            }
        }
        return graph.build();
    }

    /** The language of a right-linear grammar whose rules are partial derivations. It has a word, and not the empty one. */
    private static String view(Random random) {
        int start = STATES;
        int end = STATES + 1;
        List<Rule> grammar = new ArrayList<>();
        Rule first = derivation(random.nextInt(STATES), random);
        grammar.add(new Rule(start, first.word(), first.to()));
        for (int more = random.nextInt(5); more > 0; more--) {
            grammar.add(derivation(Graphs.pick(grammar, random).to(), random));
        }
        grammar.add(new Rule(grammar.get(grammar.size() - 1).to(), "", end));
        for (int state = 0; state < STATES; state++) {
            eliminate(state, grammar);
        }
        return union(grammar);
    }

    private static Rule derivation(int from, Random random) {
        List<String> word = new ArrayList<>();
        int state = from;
        for (int length = 1 + random.nextInt(3); length > 0; length--) {
            Rule rule = Graphs.pick(rulesFrom(state), random);
            word.add(rule.word());
            state = rule.to();
        }
        return new Rule(from, String.join("/", word), state);
    }

    private static void eliminate(int state, List<Rule> grammar) {
        List<Rule> touching = grammar.stream()
                .filter(rule -> rule.from() == state || rule.to() == state)
                .toList();
        grammar.removeAll(touching);
        List<Rule> loops =
                touching.stream().filter(rule -> rule.from() == rule.to()).toList();
        String loop = loops.isEmpty() ? "" : "/(" + union(loops) + ")*";
        for (Rule in : touching) {
            for (Rule out : touching) {
                if (in.from() != state && out.to() != state) {
                    String rest = out.word().isEmpty() ? "" : "/" + out.word();
                    grammar.add(new Rule(in.from(), in.word() + loop + rest, out.to()));
                }
            }
        }
    }

    private static String union(List<Rule> rules) {
        return rules.stream().map(Rule::word).distinct().collect(Collectors.joining("|"));
    }

    /** A random expression with the given number of views, each replaced by its definition. */
    private static String query(List<String> views, int length, Random random) {
        String body;
        if (length == 1) {
            body = Graphs.pick(views, random);
        } else {
            int left = 1 + random.nextInt(length - 1);
            body = query(views, left, random)
                    + (random.nextBoolean() ? "/" : "|")
                    + query(views, length - left, random);
        }
        return "(" + body + (random.nextInt(3) == 0 ? ")*" : ")");
    }

    private static List<Rule> rulesFrom(int state) {
        return GUIDE.stream().filter(rule -> rule.from() == state).toList();
    }
}
