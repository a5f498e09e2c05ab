package org.pathlens.cli.input;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Vocabulary;
import org.pathlens.automata.names.Nearest;
import org.pathlens.automata.names.Prologue;
import org.pathlens.automata.names.Tokens;
import org.pathlens.certain.Semantics;
import org.pathlens.cli.request.Command;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.cli.system.OutputFile;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.UserFiles;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.losslessness.Analysis;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/**
 * What a command works on: a request's query, views and graph, read when they are asked for, and its budget.
 *
 * <p>What a name such as {@code a} or {@code ex:p} means can depend on the graph. Texts that have one are read twice: as a
 * draft, which finds their faults before the graph is loaded, and then with the graph's vocabulary.
 */
public final class Inputs {
    private final Budget budget;
    private final Warnings warnings;
    private final Consumer<String> steps;
    private final UserFiles files;
    private final ProblemTexts texts;
    private Request request;
    private @Nullable ViewSet draftViews;
    private @Nullable ViewSet views;
    private @Nullable Query query;
    private @Nullable Loaded loaded;

    private record Loaded(Graph graph, Vocabulary vocabulary) {}

    /** The last listener is told which step is running, where the budget would not tell it. */
    public Inputs(
            Request request,
            Budget budget,
            InputStream standardInput,
            Consumer<String> warnings,
            Consumer<String> steps) {
        this.request = request;
        this.budget = budget;
        this.warnings = new Warnings(warnings, budget);
        this.steps = steps;
        files = new UserFiles(standardInput, request.inBatch() ? "the requests" : null, steps);
        texts = new ProblemTexts(request, files, warnings);
    }

    public Request request() {
        return request;
    }

    public Budget budget() {
        return budget;
    }

    public Warnings warnings() {
        return warnings;
    }

    /** The file that an option names for output. Ask for it before any input, so that none can be overwritten. */
    public Optional<OutputFile> output(Option option, String purpose) {
        return request.text(option).map(name -> files.output(name, purpose));
    }

    /** The views; none if the request has none. */
    public ViewSet views() {
        if (views == null) {
            views = draftViews();
            if (dependsOnGraph()) {
                Vocabulary inGraph = loaded().vocabulary();
                if (texts.mayHoldIris() || inGraph.label("a").isPresent()) {
                    Vocabulary inData = takesExtension() ? ofExtension(inGraph) : inGraph;
                    views = viewsWith(inData);
                }
            }
        }
        return views;
    }

    public Query query() {
        if (query == null) {
            query = expression(Option.QUERY);
        }
        return query;
    }

    /** The query that an option holds. */
    public Query expression(Option option) {
        return parsed(option, Query::parse);
    }

    /** What a parser makes of an option's text whose labels are views. Classes and labels of the database do not apply. */
    public <T> T overViews(Option option, BiFunction<String, Declarations, T> parser) {
        Declarations declarations = Declarations.none()
                .withVocabulary(Vocabulary.empty()
                        .withLabels(views().views().stream().map(View::name).toList())
                        .withPrefixesOf(views().declarations().vocabulary()));
        return texts.of(option).parse(parser, declarations);
    }

    /** The text of an option, or for the query that of its file. This reads no graph. */
    public String queryText(Option option) {
        return texts.of(option).content();
    }

    /** What a parser makes of an option's text, under the declarations of the views and the problem's vocabulary. */
    public <T> T parsed(Option option, BiFunction<String, Declarations, T> parser) {
        if (loaded == null
                && dependsOnGraph()
                && draftViews().declarations().labels().isEmpty()) {
            drafted(option, parser);
        }
        Declarations declarations = views().declarations();
        steps.accept("preparing the query");
        return texts.of(option).parse(parser, declarations);
    }

    /** What a parser makes of an option's text before the graph is known, which may spell its labels otherwise. */
    private <T> T drafted(Option option, BiFunction<String, Declarations, T> parser) {
        return texts.of(option).parse(parser, draftViews().declarations());
    }

    /** From now on the query is the given path, and the request is the given one. */
    public void foldTo(Query path, Request folded) {
        query = path;
        request = folded;
    }

    private ViewSet draftViews() {
        if (draftViews == null) {
            draftViews = texts.mayHoldIris() ? viewsWith(Vocabulary.empty()) : viewsUnder(Declarations.none());
        }
        return draftViews;
    }

    private ViewSet viewsWith(Vocabulary inData) {
        return viewsUnder(Declarations.none().withVocabulary(texts.addTo(inData)));
    }

    private ViewSet viewsUnder(Declarations context) {
        return request.has(Option.VIEWS)
                ? texts.of(Option.VIEWS).parse(ViewSet::parse, context)
                : ViewSet.of(context, List.of());
    }

    /** An extension's labels are views, not the database's. But if {@code a} is both, it is not short for anything. */
    private Vocabulary ofExtension(Vocabulary inGraph) {
        Vocabulary prefixes = Vocabulary.empty().withPrefixesOf(inGraph);
        Vocabulary withA = prefixes.withLabels(List.of("a"));
        boolean mirrorsA = inGraph.labels().contains("a")
                && viewsWith(withA).views().stream()
                        .anyMatch(view -> view.definition().labels().contains("a"));
        return mirrorsA ? withA : prefixes;
    }

    private boolean dependsOnGraph() {
        return request.has(Option.GRAPH) && (texts.mayHoldIris() || (!takesExtension() && texts.mayHoldA()));
    }

    private boolean takesExtension() {
        return switch (request.command()) {
            case ANSWER, EXPLAIN, ANALYZE, REWRITE -> true;
            default -> false;
        };
    }

    /** The analysis of the query and the views, which takes every view to be sound. */
    public Analysis analysis() {
        warnings.emptyViews(query(), views());
        warnings.takenAsSound(views(), request.command());
        return Analysis.of(query(), views());
    }

    /** Which databases fit an extension. */
    public Semantics semantics() {
        boolean closed = request.choice(Option.DOMAIN).equals("closed");
        if (request.choice(Option.NAMES).equals("distinct")) {
            return closed ? Semantics.CLOSED : Semantics.OPEN;
        }
        if (closed) {
            throw new InputException("names may coincide only in an open domain");
        }
        return Semantics.OPEN_MAY_COINCIDE;
    }

    /** The graph of a command that takes a database. Its labels are among the declared ones, if any are. */
    public Graph database() {
        return loaded().graph();
    }

    /** The graph of a command that takes an extension. Its labels are views. */
    public Graph extension() {
        return loaded().graph();
    }

    private Loaded loaded() {
        if (loaded == null) {
            ProblemGraph source = takesExtension()
                    ? ProblemGraph.extension(draftViews(), this)
                    : ProblemGraph.database(builder(), draftViews(), Vocabulary.empty(), this);
            Graph graph = source.read(request, files, steps);
            loaded = new Loaded(graph, source.vocabulary());
            warnings.knowLabels(loaded.vocabulary().labels());
            steps.accept("preparing the query");
        }
        return loaded;
    }

    /** For {@code eval}, a builder that keeps only the edges that the query can follow. */
    private Graph.Builder builder() {
        // The graph may show that a name with a middle dot is two names.
        if (request.command() != Command.EVAL || texts.holdAnyOf("·")) {
            return Graph.builder();
        }
        Query path;
        try {
            // The empty word keeps every node, as a whole query may name any.
            path = ConjunctiveQuery.recognises(queryText(Option.QUERY))
                    ? Query.choice(drafted(Option.QUERY, ConjunctiveQuery::parse)
                                    .paths())
                            .optional()
                    : drafted(Option.QUERY, Query::parse);
        } catch (InputException notAPath) {
            return Graph.builder();
        }
        return AskedLabels.builderFor(path, request, budget);
    }

    /** The database that is said to fit the extension, if there is one, with labels spelt as the views and the query do. */
    public Optional<Graph> knownDatabase() {
        if (!request.has(Option.DATABASE)) {
            return Optional.empty();
        }
        Vocabulary known = texts.addTo(views().declarations().vocabulary());
        return Optional.of(ProblemGraph.database(Graph.builder(), views(), known, this)
                .read(request.all(Option.DATABASE), files, steps));
    }

    /** The endpoints. The last argument is told of each node that the graph lacks. */
    public Endpoints endpoints(Graph graph, Consumer<String> absent) {
        Endpoints endpoints = Endpoints.any();
        if (request.has(Option.FROM)) {
            endpoints = endpoints.from(node(Option.FROM, graph, absent));
        }
        return request.has(Option.TO) ? endpoints.to(node(Option.TO, graph, absent)) : endpoints;
    }

    /** The endpoints, which must be objects of the extension. */
    public Endpoints objects(Graph extension) {
        return endpoints(extension, absent -> {
            throw new InputException(absent);
        });
    }

    private String node(Option option, Graph graph, Consumer<String> absent) {
        return node(request.text(option).orElseThrow(), request.spell(option), graph, absent);
    }

    /**
     * The node that a name stands for, with the prefixes of the query, the views and the files. If the graph has none, it
     * is the name itself.
     *
     * @param place where the name was given, for the message
     * @param absent is told if the graph lacks the node
     */
    public String node(String name, String place, Graph graph, Consumer<String> absent) {
        if (graph.node(name) >= 0) {
            return name;
        }
        Declarations ofViews = views().declarations();
        Vocabulary prefixes = ofViews.vocabulary().withPrefixesOf(loaded().vocabulary());
        Declarations all = Prologue.read(new Tokens(queryText(Option.QUERY), 1), ofViews.withVocabulary(prefixes));
        Optional<String> node;
        try {
            node = all.node(name, candidate -> graph.node(candidate) >= 0);
        } catch (InputException ambiguous) {
            throw ambiguous.in(place);
        }
        if (node.isEmpty()) {
            absent.accept(place + ": the graph has no node " + Prose.node(name)
                    + Nearest.hint(name, graph.nodes(), Prose::node));
        }
        return node.orElse(name);
    }
}
