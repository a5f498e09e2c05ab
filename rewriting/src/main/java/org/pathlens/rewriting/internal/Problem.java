package org.pathlens.rewriting.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.automata.internal.Antichains;
import org.pathlens.automata.internal.Closure;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.LazyDfa;
import org.pathlens.automata.internal.QueryAutomaton;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/**
 * A query and views as automata over one alphabet of label classes. View i is class i of a second alphabet, that of the
 * names. What is derived is made on first use, so this is not safe for threads.
 */
public final class Problem {
    private final Nfa query;
    private final Alphabet names;
    private final List<Nfa> definitions;
    private final Nfa[] inverses;
    private final boolean twoWay;
    private final Budget budget;
    private @Nullable QueryAutomaton prepared;
    private @Nullable Closure closure;
    private @Nullable LazyRewriting rewriting;

    /** Makes a problem of automata that have no useless states. */
    public Problem(Nfa query, List<String> names, List<Nfa> definitions, Budget budget) {
        this.query = query;
        this.names = Alphabet.of(names);
        this.definitions = definitions;
        this.inverses = new Nfa[definitions.size()];
        this.twoWay = query.isTwoWay() || definitions.stream().anyMatch(Nfa::isTwoWay);
        this.budget = budget;
    }

    public static Problem of(Query query, ViewSet views, Budget budget) {
        return of(query, views, List.of(), budget);
    }

    /** Makes a problem whose alphabet also serves some more queries. */
    public static Problem of(Query query, ViewSet views, List<Query> more, Budget budget) {
        Declarations declarations = declarations(query, views);
        List<Query> queries = new ArrayList<>();
        queries.add(query.under(declarations));
        views.views().forEach(view -> queries.add(view.definition().under(declarations)));
        int used = queries.size();
        queries.addAll(more);
        Alphabet alphabet = Alphabet.of(declarations, queries);
        List<Nfa> automata = queries.subList(0, used).stream()
                .map(each -> each.toNfa(alphabet, budget))
                .toList();
        List<String> names = views.views().stream().map(View::name).toList();
        return new Problem(automata.get(0), names, automata.subList(1, used), budget);
    }

    /** The views' declarations, or the query's if they have none. */
    public static Declarations declarations(Query query, ViewSet views) {
        return views.declarations().equals(Declarations.none()) ? query.declarations() : views.declarations();
    }

    /** The same problem under another budget. */
    public Problem within(Budget other) {
        Problem copy = new Problem(
                query, IntStream.range(0, viewCount()).mapToObj(this::name).toList(), definitions, other);
        copy.prepared = prepared;
        return copy;
    }

    public Budget budget() {
        return budget;
    }

    /** The classes of the database's labels. */
    public Alphabet labels() {
        return query.alphabet();
    }

    /** The views' names. */
    public Alphabet names() {
        return names;
    }

    public String name(int view) {
        return names.representative(view);
    }

    public Nfa query() {
        return query;
    }

    public int viewCount() {
        return definitions.size();
    }

    /** A new set of the numbers of all views. */
    public BitSet allViews() {
        BitSet all = new BitSet();
        all.set(0, viewCount());
        return all;
    }

    public Nfa view(int view) {
        return definitions.get(view);
    }

    /** The words of a view, or of its inverse. */
    public Nfa expansion(int viewLetter) {
        int view = Alphabet.classOf(viewLetter);
        if (!Alphabet.isInverse(viewLetter)) {
            return view(view);
        }
        if (inverses[view] == null) {
            inverses[view] = view(view).inverse();
        }
        return inverses[view];
    }

    public boolean isEmpty(int view) {
        return view(view).stateCount() == 0;
    }

    public boolean hasEmptyWord(int view) {
        return IntSets.anyAccepting(view(view), view(view).initialStates());
    }

    /** Whether a view's automaton is a single path. */
    public boolean isOneWord(int view) {
        Nfa words = view(view);
        return words.initialStates().length == 1
                && IntStream.range(0, words.stateCount())
                        .allMatch(state -> words.firstTransition(state + 1) - words.firstTransition(state)
                                == (words.isAccepting(state) ? 0 : 1));
    }

    public boolean isTwoWay() {
        return twoWay;
    }

    /** The letters that a rewriting may use: the views that have a word, and in a two-way problem their inverses. */
    public int[] viewLetters() {
        return IntStream.range(0, names.letterCount())
                .filter(letter -> (twoWay || !Alphabet.isInverse(letter)) && !isEmpty(Alphabet.classOf(letter)))
                .toArray();
    }

    /**
     * The view of each label of an extension.
     *
     * @throws InputException if a label is no view's name
     */
    public int[] viewOfLabel(Graph extension) {
        int[] views = new int[extension.labels().size()];
        for (int label = 0; label < views.length; label++) {
            views[label] = names.classOf(extension.labels().get(label));
            if (views[label] < 0) {
                throw new InputException("the extension has tuples of "
                        + Tokens.spell(extension.labels().get(label)) + ", but no view has that name");
            }
        }
        return views;
    }

    /** The full extension of a database, with all the database's nodes as objects, under the same numbers. */
    public Graph materialise(Graph database) {
        Graph.Builder extension = Graph.builder();
        database.nodes().forEach(extension::addNode);
        for (int view = 0; view < viewCount(); view++) {
            String name = name(view);
            Evaluation.of(view(view), budget)
                    .on(database)
                    .forEach((source, target) -> extension.addEdge(source, name, target));
        }
        return extension.build();
    }

    /** A shortest word of a rewriting. */
    public Optional<Word> shortestWord(LazyDfa overViews) {
        return Antichains.shortestAccepted(overViews, viewLetters(), "looking for a word of the rewriting", budget)
                .map(names::word);
    }

    public QueryAutomaton prepared() {
        if (prepared == null) {
            prepared = QueryAutomaton.of(query, budget);
        }
        return prepared;
    }

    public Closure closure() {
        if (closure == null) {
            closure = new Closure(prepared(), budget);
        }
        return closure;
    }

    /** The maximal rewriting. */
    public LazyRewriting rewriting() {
        if (rewriting == null) {
            rewriting = new LazyRewriting(this);
        }
        return rewriting;
    }
}
