package org.pathlens.cli.input;

import java.io.InputStream;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.automata.internal.Nearest;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.certain.Semantics;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.cli.system.OutputFile;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.UserFiles;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.graph.TextFiles;
import org.pathlens.losslessness.Analysis;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/** What a command works on: a request's query, views and graph, read when they are asked for, and its budget. */
public final class Inputs {
    private final Request request;
    private final Budget budget;
    private final Warnings warnings;
    private final Consumer<String> steps;
    private final UserFiles files;
    private @Nullable ViewSet views;
    private @Nullable Query query;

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
            String given = request.text(Option.VIEWS).orElse(null);
            if (given == null) {
                views = ViewSet.of(List.of());
            } else if (request.inBatch()) {
                views = parse(given, "views", ViewSet::parse);
            } else {
                views = parse(text(given, "the views"), UserFiles.source(given), ViewSet::parse);
            }
        }
        return views;
    }

    public Query query() {
        if (query == null) {
            String file = request.text(Option.QUERY_FILE).orElse(null);
            query = file == null
                    ? expression(Option.QUERY)
                    : parseQuery(text(file, "the query"), UserFiles.source(file));
        }
        return query;
    }

    /** The query that an option holds. */
    public Query expression(Option option) {
        return parseQuery(request.text(option).orElseThrow(), option.field());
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

    /** The graph as a database, whose labels must be among the declared ones, if any are. */
    public Graph database() {
        Optional<Set<String>> declared = views().declarations().labels();
        return graph(label -> {
            if (declared.isPresent() && !declared.get().contains(label)) {
                throw new InputException(Tokens.spell(label) + " is not among the declared labels"
                        + Nearest.hint(label, declared.get(), Tokens::spell));
            }
        });
    }

    /** The database that is said to fit the extension, if the request has one. */
    public Optional<Graph> knownDatabase() {
        Graph.Builder builder = Graph.builder();
        GraphFiles reader = new GraphFiles(builder, files, label -> {}, budget, warnings::add);
        request.all(Option.DATABASE).forEach(file -> reader.read(file, "auto", views().declarations()));
        return request.has(Option.DATABASE) ? Optional.of(builder.build(budget)) : Optional.empty();
    }

    /** The graph as an extension, whose labels must be views. */
    public Graph extension() {
        Set<String> names = new LinkedHashSet<>();
        for (View view : views().views()) {
            names.add(view.name());
        }
        return graph(label -> {
            if (!names.contains(label)) {
                throw new InputException("a tuple of " + Tokens.spell(label) + ", but no view has that name"
                        + Nearest.hint(label, names, Tokens::spell));
            }
        });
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

    /** A name as it is, or else as a table's cell or a prefixed IRI would be read. */
    private String node(Option option, Graph graph, Consumer<String> absent) {
        String name = request.text(option).orElseThrow();
        if (graph.node(name) >= 0) {
            return name;
        }
        String expanded = Tokens.expand(name, views().declarations().prefixes());
        String other = expanded.equals(name)
                ? Normalizer.normalize(name.replace('\u00A0', ' '), Normalizer.Form.NFC)
                : "<" + expanded + ">";
        if (graph.node(other) >= 0) {
            return other;
        }
        absent.accept(request.spell(option) + ": the graph has no node " + Prose.node(name)
                + Nearest.hint(name, graph.nodes(), Prose::node));
        return name;
    }

    private Graph graph(Consumer<String> labelCheck) {
        Graph.Builder builder = Graph.builder();
        List<Edge> edges = Objects.requireNonNullElse(request.edges(), List.of());
        for (int i = 0; i < edges.size(); i++) {
            Edge edge = edges.get(i);
            try {
                labelCheck.accept(edge.label());
            } catch (InputException e) {
                throw e.in("edge " + (i + 1));
            }
            builder.addEdge(edge.source(), edge.label(), edge.target());
        }
        GraphFiles reader = new GraphFiles(builder, files, labelCheck, budget, warnings::add);
        for (String argument : request.all(Option.GRAPH)) {
            reader.read(argument, request.choice(Option.GRAPH_FORMAT), views().declarations());
        }
        steps.accept("indexing the graph");
        Graph graph = builder.build();
        steps.accept("preparing the query");
        return graph;
    }

    private String text(String file, String purpose) {
        return files.read(file, purpose, (in, source) -> TextFiles.read(in, source, warnings::add));
    }

    private Query parseQuery(String text, String source) {
        Declarations declarations = views().declarations();
        steps.accept("preparing the query");
        return parse(text, source, expression -> Query.parse(expression, declarations));
    }

    private static <T> T parse(String text, String source, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (InputException e) {
            throw e.in(source);
        }
    }
}
