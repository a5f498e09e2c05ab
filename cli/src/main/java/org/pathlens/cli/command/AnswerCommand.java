package org.pathlens.cli.command;

import org.pathlens.automata.Budget;
import org.pathlens.automata.Query;
import org.pathlens.certain.CertainAnswers;
import org.pathlens.certain.PossibleAnswers;
import org.pathlens.certain.Semantics;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.request.Option;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;

/** {@code answer}: the certain or possible answers from an extension, or those of the rewriting. */
final class AnswerCommand {
    private AnswerCommand() {}

    static Result run(Inputs inputs) {
        Semantics semantics = inputs.semantics();
        Query query = inputs.query();
        ViewSet views = inputs.views();
        Graph extension = inputs.extension();
        Endpoints endpoints = inputs.objects(extension);
        Budget budget = inputs.budget();
        inputs.warnings().unseenLabels(query, views);
        Answers answers = switch (inputs.request().choice(Option.MODE)) {
            case "certain" -> CertainAnswers.of(query, views, semantics, budget).on(extension, endpoints);
            case "possible" ->
                PossibleAnswers.of(query, views, semantics, budget).on(extension, endpoints);
            default -> {
                inputs.warnings().completeOnly(views, view -> extension.label(view) >= 0);
                yield Rewriting.maximal(query, views, budget).on(extension, endpoints);
            }
        };
        return PairsResult.of(answers, extension, inputs);
    }
}
