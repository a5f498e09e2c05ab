package org.pathlens.testkit;

import static org.pathlens.testkit.Database.pick;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Views, queries and databases about online stores, by the method of Tamashiro, Thomo and Venkatesh, <i>Towards
 * Practically Feasible Answering of Regular Path Queries in LAV Data Integration</i>, section 6. The paper gives the
 * DataGuide and the steps, but no distributions: those are chosen here.
 */
public final class OnlineStores {
    private static final int VIEWS = 40;
    private static final int MAX_QUERY_LENGTH = 10;
    private static final int STATES = 5;
    /** Edges stay within one store, so that answers grow in step with the database. */
    private static final int STORE_SIZE = 8 * STATES;

    /** The paper's Figure 5, with its states A to E as 0 to 4. */
    private static final List<Database.Arc> GUIDE = List.of(
            new Database.Arc(0, "software", 1),
            new Database.Arc(0, "book", 3),
            new Database.Arc(1, "software", 1),
            new Database.Arc(1, "company", 2),
            new Database.Arc(2, "recommends", 3),
            new Database.Arc(3, "covers", 1),
            new Database.Arc(3, "author", 4),
            new Database.Arc(4, "wrote", 3));

    /** A rule of a right-linear grammar, which derives its factors in a row. */
    private record Rule(int from, List<Regex> factors, int to) {}

    private OnlineStores() {}

    /** Returns sets of 40 views, each with a query that is made of some of them. */
    public static List<Instance> instances(int count, long seed) {
        Random random = new Random(seed);
        List<Instance> instances = new ArrayList<>();
        while (instances.size() < count) {
            List<Regex> views = Stream.generate(() -> view(random)).limit(VIEWS).toList();
            instances.add(new Instance(query(views, 3 + random.nextInt(MAX_QUERY_LENGTH - 2), random), views));
        }
        return instances;
    }

    /** Returns a database of about the given number of objects, all of whose paths the DataGuide accepts. */
    public static Database database(int objects, long seed) {
        Random random = new Random(seed);
        List<Database.Arc> arcs = new ArrayList<>();
        for (int object = 0; object < objects; object++) {
            int store = object - object % STORE_SIZE;
            for (Database.Arc step : stepsFrom(object % STATES)) {
                // One edge as a rule, none or two now and then.
                for (int edge = (random.nextInt(6) + 3) / 4; edge > 0; edge--) {
                    int target = store + STATES * random.nextInt(STORE_SIZE / STATES) + step.target();
                    arcs.add(new Database.Arc(object, step.label(), target));
                }
            }
        }
        return new Database((objects + STORE_SIZE - 1) / STORE_SIZE * STORE_SIZE, arcs);
    }

    /** The language of a grammar whose rules are partial derivations. It has a word, and not the empty one. */
    private static Regex view(Random random) {
        int start = STATES;
        int end = STATES + 1;
        List<Rule> grammar = new ArrayList<>();
        Rule first = derivation(random.nextInt(STATES), random);
        grammar.add(new Rule(start, first.factors(), first.to()));
        for (int more = random.nextInt(5); more > 0; more--) {
            grammar.add(derivation(pick(grammar, random).to(), random));
        }
        grammar.add(new Rule(grammar.get(grammar.size() - 1).to(), List.of(), end));
        for (int state = 0; state < STATES; state++) {
            eliminate(state, grammar);
        }
        return union(grammar);
    }

    private static Rule derivation(int from, Random random) {
        List<Regex> word = new ArrayList<>();
        int state = from;
        for (int length = 1 + random.nextInt(3); length > 0; length--) {
            Database.Arc step = pick(stepsFrom(state), random);
            word.add(new Regex.Label(step.label()));
            state = step.target();
        }
        return new Rule(from, word, state);
    }

    private static void eliminate(int state, List<Rule> grammar) {
        List<Rule> touching = grammar.stream()
                .filter(rule -> rule.from() == state || rule.to() == state)
                .toList();
        grammar.removeAll(touching);
        List<Rule> loops =
                touching.stream().filter(rule -> rule.from() == rule.to()).toList();
        for (Rule in : touching) {
            for (Rule out : touching) {
                if (in.from() != state && out.to() != state) {
                    List<Regex> factors = new ArrayList<>(in.factors());
                    if (!loops.isEmpty()) {
                        factors.add(new Regex.Repeat(union(loops), '*'));
                    }
                    factors.addAll(out.factors());
                    grammar.add(new Rule(in.from(), factors, out.to()));
                }
            }
        }
    }

    private static Regex union(List<Rule> rules) {
        return Regex.choice(rules.stream()
                .map(Rule::factors)
                .distinct()
                .map(Regex::sequence)
                .toList());
    }

    /** A random expression with the given number of views, each replaced by its definition. */
    private static Regex query(List<Regex> views, int length, Random random) {
        Regex body;
        if (length == 1) {
            body = pick(views, random);
        } else {
            int left = 1 + random.nextInt(length - 1);
            Regex first = query(views, left, random);
            boolean inSequence = random.nextBoolean();
            Regex second = query(views, length - left, random);
            body = inSequence ? new Regex.Then(first, second) : new Regex.Or(first, second);
        }
        return random.nextInt(3) == 0 ? new Regex.Repeat(body, '*') : body;
    }

    private static List<Database.Arc> stepsFrom(int state) {
        return GUIDE.stream().filter(step -> step.source() == state).toList();
    }
}
