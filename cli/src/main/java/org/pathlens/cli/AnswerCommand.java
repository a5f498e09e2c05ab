package org.pathlens.cli;

import org.pathlens.automata.Query;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;

/** {@code answer}: the certain or possible answers from an extension, or those of the rewriting. */
final class AnswerCommand {
    private AnswerCommand() {}

    static Result run(Inputs inputs) {
        if (!inputs.request().choice(Option.MODE).equals("rewriting")) {
            throw new Failure(Status.ERROR, "this build answers only with --mode rewriting");
        }
        Query query = inputs.query();
        ViewSet views = inputs.views();
        Graph extension = inputs.extension();
        Endpoints endpoints = inputs.objects(extension);
        inputs.warnings().unseenLabels(query, views);
        inputs.warnings().completeOnly(views, view -> extension.label(view) >= 0);
        Answers answers = Rewriting.maximal(query, views, inputs.budget()).on(extension, endpoints);
        return PairsResult.of(answers, extension, inputs);
    }
}
