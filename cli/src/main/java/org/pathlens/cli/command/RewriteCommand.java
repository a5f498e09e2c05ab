package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Language;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.cli.system.Failure;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.Status;
import org.pathlens.formats.AutomatonDot;
import org.pathlens.formats.Sparql;
import org.pathlens.formats.Sql;
import org.pathlens.formats.SqlTables;
import org.pathlens.rewriting.CheapestRewriting;
import org.pathlens.rewriting.PartialRewriting;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewCost;
import org.pathlens.rewriting.ViewSet;

/** {@code rewrite}: the maximal, cheapest, partial or possibility rewriting. Each format computes only what it prints. */
record RewriteCommand(
        Inputs inputs,
        Rewriting rewriting,
        @Nullable PartialRewriting partial,
        @Nullable CheapestRewriting cheapest) implements Result {
    /** What may be spent on finding out whether --cheapest is worth mentioning. */
    private static final Duration HINT_TIME = Duration.ofSeconds(2);

    private static final int HINT_STATES = 10_000;

    static Result run(Inputs inputs) {
        Request request = inputs.request();
        refuseIdleOptions(request);
        Query query = inputs.query();
        ViewSet views = inputs.views();
        Budget budget = inputs.budget();
        inputs.warnings().emptyViews(query, views);
        inputs.warnings().completeOnly(views, view -> true);
        if (request.has(Option.PARTIAL)) {
            PartialRewriting partial = PartialRewriting.of(query, views, budget);
            return new RewriteCommand(inputs, partial.rewriting(), partial, null);
        } else if (request.has(Option.CHEAPEST)) {
            ViewCost cost = request.has(Option.GRAPH) ? ViewCost.tuplesIn(inputs.extension()) : ViewCost.unit();
            CheapestRewriting cheapest = CheapestRewriting.of(query, views, cost, budget);
            return new RewriteCommand(inputs, cheapest.rewriting(), null, cheapest);
        }
        Rewriting rewriting = request.has(Option.POSSIBILITY)
                ? Rewriting.possibility(query, views, budget)
                : Rewriting.maximal(query, views, budget);
        return new RewriteCommand(inputs, rewriting, null, null);
    }

    private static void refuseIdleOptions(Request request) {
        if (request.has(Option.GRAPH) && !request.has(Option.CHEAPEST)) {
            throw new InputException("rewrite reads an extension only for " + request.spell(Option.CHEAPEST)
                    + "; to run the rewriting on it, use answer with the mode rewriting");
        }
        for (Option option : List.of(Option.TABLE, Option.TABLE_PER_VIEW, Option.TABLE_COLUMNS)) {
            if (request.has(option) && request.format() != Format.SQL) {
                throw new InputException(request.spell(option) + " is only for the format sql");
            }
        }
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        Language.of(rewriting).json(reply.json());
        if (!rewriting.views().isRegular()) {
            reply.json().writeNullField("exact");
            return;
        }
        Optional<Word> missed = isPossibility() ? Optional.empty() : rewriting.missedWord();
        reply.json().writeBooleanField("exact", isPossibility() ? rewriting.isExact() : missed.isEmpty());
        if (missed.isPresent()) {
            reply.json().writeStringField("missed", missed.get().toString());
        }
        if (partial != null) {
            List<String> added = new ArrayList<>(partial.addedLabels());
            added.addAll(partial.addedClasses());
            reply.strings("added", added);
            reply.strings(
                    "added-views",
                    partial.addedViews().stream().map(View::toString).toList());
        }
        if (cheapest != null) {
            reply.strings("views", cheapest.views().names());
            reply.json().writeNumberField("cost", cheapest.cost());
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        out.write(
                switch (format) {
                    case DOT -> AutomatonDot.of(rewriting.toDfa(), (additions() + choice() + verdict()).strip());
                    case SPARQL -> Sparql.of(rewriting, inputs.budget()).orElseThrow(RewriteCommand::pathTooLong);
                    case SQL -> Sql.of(rewriting, tables());
                    default -> Language.of(rewriting).text() + "\n" + verdict() + additions() + choice();
                });
        if (format == Format.TEXT && partial == null && cheapest == null && !isPossibility()) {
            out.flush();
            pointToCheapest();
        }
    }

    private boolean isPossibility() {
        return inputs.request().has(Option.POSSIBILITY);
    }

    private static Failure pathTooLong() {
        return new Failure(
                Status.LIMIT,
                "the limit of 1,000,000 characters was reached while writing the rewriting as a property path;"
                        + " use --format json or sql, or answer --mode rewriting");
    }

    private SqlTables tables() {
        Request request = inputs.request();
        SqlTables tables = request.has(Option.TABLE_PER_VIEW)
                ? SqlTables.perView()
                : SqlTables.single(request.text(Option.TABLE).orElse("tuples"));
        return request.text(Option.TABLE_COLUMNS)
                .map(names -> tables.withColumns(
                        Arrays.stream(names.split(",", -1)).map(String::strip).toList()))
                .orElse(tables);
    }

    private String verdict() {
        if (!rewriting.views().isRegular()) {
            return "Whether it is exact is not decided, as a view is context-free.\n";
        } else if (isPossibility()) {
            return rewriting.isExact()
                    ? "The possibility rewriting is exact.\n"
                    : "The possibility rewriting is not exact: its answers can differ from the query's.\n";
        }
        String subject = partial == null || partial.addedViews().isEmpty()
                ? "The rewriting"
                : "With the added views, the rewriting";
        return subject
                + rewriting
                        .missedWord()
                        .map(word -> " is not exact: it misses the path " + word + ".\n")
                        .orElse(" is exact.\n");
    }

    private String additions() {
        if (partial == null) {
            return "";
        } else if (partial.addedViews().isEmpty()) {
            return rewriting.isExact() ? "No view needs to be added.\n" : "No view of a label or a class would help.\n";
        }
        return "Add to the views file:\n" + Prose.lines(partial.addedViews());
    }

    private String choice() {
        if (cheapest == null) {
            return "";
        }
        List<View> views = cheapest.views().views();
        return "It uses " + Prose.count(views.size(), "view")
                + (inputs.request().has(Option.GRAPH) ? " with " + Prose.count(cheapest.cost(), "tuple") : "")
                + (views.isEmpty() ? ".\n" : ":\n" + Prose.lines(views));
    }

    private void pointToCheapest() {
        ViewSet views = rewriting.views();
        List<String> used = rewriting.usedViews().stream()
                .filter(name -> views.view(name).orElseThrow().isSound())
                .toList();
        if (used.size() < 2 || !views.isRegular() || inputs.request().has(Option.QUIET)) {
            return;
        }
        Budget brief = inputs.budget().withTimeout(HINT_TIME);
        brief = brief.withMaxStates(Math.min(HINT_STATES, brief.maxStates()));
        try {
            long needed = CheapestRewriting.of(inputs.query(), views.subset(used), ViewCost.unit(), brief)
                    .cost();
            if (needed < used.size()) {
                inputs.warnings()
                        .add("the rewriting names " + used.size() + " views, where " + needed + " would give the"
                                + " same answers on a full extension; see "
                                + inputs.request().spell(Option.CHEAPEST));
            }
        } catch (LimitException tooHard) {
            // The result is complete without the hint.
        }
    }
}
