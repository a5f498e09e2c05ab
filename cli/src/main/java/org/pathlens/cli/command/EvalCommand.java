package org.pathlens.cli.command;

import org.pathlens.automata.Query;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.Result;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;

/** {@code eval}: a query's answers on a database. */
final class EvalCommand {
    private EvalCommand() {}

    static Result run(Inputs inputs) {
        Query query = inputs.query();
        Graph database = inputs.database();
        inputs.warnings().absentLabels(query.labels(), database, query.declarations());
        Endpoints endpoints = inputs.endpoints(database, inputs.warnings()::add);
        return PairsResult.of(Evaluation.of(query, inputs.budget()).on(database, endpoints), database, inputs);
    }
}
