package org.pathlens.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.certain.CertainAnswers;
import org.pathlens.certain.PossibleAnswers;
import org.pathlens.certain.Semantics;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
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
        inputs.warnings().unseenLabels(query, views);
        Request request = inputs.request();
        Budget budget = inputs.budget();
        if (request.choice(Option.MODE).equals("rewriting")) {
            for (Option option : List.of(Option.BOUNDS, Option.DATABASE)) {
                if (request.has(option)) {
                    throw new InputException(request.spell(option)
                            + " is for certain and possible answers, not for those of the rewriting");
                }
            }
            inputs.warnings().completeOnly(views, view -> extension.label(view) >= 0);
            return PairsResult.of(Rewriting.maximal(query, views, budget).on(extension, endpoints), extension, inputs);
        }
        Optional<Graph> known = inputs.knownDatabase();
        Supplier<CertainAnswers> certain = () -> {
            CertainAnswers answers = CertainAnswers.of(query, views, semantics, budget);
            return known.map(answers::startingFrom).orElse(answers);
        };
        Supplier<PossibleAnswers> possible = () -> {
            PossibleAnswers answers = PossibleAnswers.of(query, views, semantics, budget);
            return known.map(answers::startingFrom).orElse(answers);
        };
        boolean isCertain = request.choice(Option.MODE).equals("certain");
        if (request.has(Option.BOUNDS)) {
            return BoundsResult.of(
                    () -> isCertain
                            ? certain.get().bounds(extension, endpoints)
                            : possible.get().bounds(extension, endpoints),
                    extension,
                    endpoints,
                    inputs);
        }
        Answers answers = isCertain
                ? certain.get().on(extension, endpoints)
                : possible.get().on(extension, endpoints);
        return PairsResult.of(answers, extension, inputs);
    }
}
