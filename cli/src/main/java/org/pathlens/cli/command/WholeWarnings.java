package org.pathlens.cli.command;

import java.util.Collection;
import org.pathlens.automata.Query;
import org.pathlens.automata.names.Nearest;
import org.pathlens.automata.names.RdfTerms;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.system.Prose;
import org.pathlens.conjunctive.ConjunctiveQuery;
import org.pathlens.graph.Graph;

/** Points out what a whole query names that its data lacks. */
final class WholeWarnings {
    private WholeWarnings() {}

    static void onDatabase(ConjunctiveQuery query, Graph database, Inputs inputs) {
        inputs.warnings().absentLabels(query.labels(), database, query.declarations());
        keyword(query, database.labels(), inputs);
        absentConstants(query, database, inputs);
    }

    static void onExtension(ConjunctiveQuery query, Graph extension, Inputs inputs) {
        onViews(query, inputs);
        absentConstants(query, extension, inputs);
    }

    static void onViews(ConjunctiveQuery query, Inputs inputs) {
        inputs.warnings().unseenLabels(Query.choice(query.paths()), inputs.views());
        onKeyword(query, inputs);
    }

    /** Warns if the query has the keyword {@code a}, and the views lack what it means. */
    static void onKeyword(ConjunctiveQuery query, Inputs inputs) {
        keyword(
                query,
                inputs.views().views().stream()
                        .flatMap(view -> view.definition().labels().stream())
                        .toList(),
                inputs);
    }

    /** Whether a graph has all the query's constants. */
    static boolean hasConstants(ConjunctiveQuery query, Graph graph) {
        return query.constants().stream().allMatch(constant -> has(constant, query, graph));
    }

    private static boolean has(String constant, ConjunctiveQuery query, Graph graph) {
        return query.declarations()
                .node(constant, name -> graph.node(name) >= 0)
                .isPresent();
    }

    private static void absentConstants(ConjunctiveQuery query, Graph graph, Inputs inputs) {
        for (String constant : query.constants()) {
            if (!has(constant, query, graph)) {
                String hint = Nearest.hint(constant, graph.nodes(), Prose::node);
                if (hint.isEmpty() && constant.startsWith("\"") && constant.endsWith("\"")) {
                    // A table holds a string without its quotes.
                    hint = Nearest.hint(constant.substring(1, constant.length() - 1), graph.nodes(), Prose::node);
                }
                inputs.warnings().add("the graph has no node " + Prose.node(constant) + hint);
            }
        }
    }

    private static void keyword(ConjunctiveQuery query, Collection<String> known, Inputs inputs) {
        boolean usesKeyword =
                query.labels().contains(RdfTerms.TYPE) && !query.toString().contains("type");
        if (usesKeyword && !known.contains(RdfTerms.TYPE)) {
            inputs.warnings().add("in SELECT and ASK, a is rdf:type; write \"a\" for the label a");
        }
    }
}
