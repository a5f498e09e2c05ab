package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.automata.Word;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Language;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.system.Failure;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.Status;
import org.pathlens.formats.AutomatonDot;
import org.pathlens.formats.Sparql;
import org.pathlens.rewriting.PartialRewriting;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/**
 * {@code rewrite}: the maximal, partial or possibility rewriting. Each format computes only what it prints.
 *
 * @param views the views that the rewriting is over, added ones included
 */
record RewriteCommand(
        Rewriting rewriting, ViewSet views, @Nullable PartialRewriting partial, boolean possibility, Budget budget)
        implements Result {
    static Result run(Inputs inputs) {
        Query query = inputs.query();
        ViewSet views = inputs.views();
        Budget budget = inputs.budget();
        inputs.warnings().emptyViews(query, views);
        inputs.warnings().completeOnly(views, view -> true);
        if (inputs.request().has(Option.PARTIAL)) {
            PartialRewriting partial = PartialRewriting.of(query, views, budget);
            return new RewriteCommand(partial.rewriting(), partial.views(), partial, false, budget);
        }
        boolean possibility = inputs.request().has(Option.POSSIBILITY);
        Rewriting rewriting =
                possibility ? Rewriting.possibility(query, views, budget) : Rewriting.maximal(query, views, budget);
        return new RewriteCommand(rewriting, views, null, possibility, budget);
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        Language.of(rewriting).json(reply.json());
        Optional<Word> missed = possibility ? Optional.empty() : rewriting.missedWord();
        reply.json().writeBooleanField("exact", possibility ? rewriting.isExact() : missed.isEmpty());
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
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        out.write(
                switch (format) {
                    case DOT -> AutomatonDot.of(rewriting.toDfa(), (additions() + verdict()).strip());
                    case SPARQL ->
                        Sparql.of(rewriting, budget)
                                .orElseThrow(
                                        () -> new Failure(
                                                Status.LIMIT,
                                                "the limit of 1,000,000 characters was reached while writing the"
                                                        + " rewriting as a property path; use --format json, or answer --mode rewriting"));
                    default -> Language.of(rewriting).text() + "\n" + verdict() + additions();
                });
    }

    private String verdict() {
        if (possibility) {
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
}
