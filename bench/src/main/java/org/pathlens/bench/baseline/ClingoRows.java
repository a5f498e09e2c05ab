package org.pathlens.bench.baseline;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pathlens.automata.Budget;
import org.pathlens.bench.measure.Processes;
import org.pathlens.bench.workload.Conjunction;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.Graph;

/**
 * Certain rows by answer set programming, for sound views that are each a choice of labels. Each tuple chooses one label,
 * each pattern is a rule, and the certain rows are the cautious consequences. A tuple without a choice is a fact.
 */
public final class ClingoRows {
    private ClingoRows() {}

    /** Returns the number of certain rows of a union of patterns. The map gives the labels of each view. */
    public static long count(List<Conjunction> union, Map<String, List<String>> views, Graph extension, Budget budget)
            throws IOException, InterruptedException {
        List<String> labels =
                views.values().stream().flatMap(List::stream).distinct().toList();
        StringBuilder program =
                new StringBuilder("#show row/" + union.get(0).selected().size() + ".\n");
        for (int view = 0; view < extension.labels().size(); view++) {
            List<String> choices = views.getOrDefault(extension.labels().get(view), List.of());
            String options = choices.stream()
                    .map(label -> Integer.toString(labels.indexOf(label)))
                    .collect(Collectors.joining(";"));
            program.append(
                    choices.size() == 1
                            ? "edge(X,%s,Y) :- v%d(X,Y).\n".formatted(options, view)
                            : "1 { chosen%2$d(X,(%1$s),Y) } 1 :- v%2$d(X,Y).\nedge(X,L,Y) :- chosen%2$d(X,L,Y).\n"
                                    .formatted(options, view));
        }
        union.forEach(pattern -> program.append(rule(pattern, labels, extension)));
        Adjacency tuples = extension.outgoing();
        for (int node = 0; node < extension.nodeCount(); node++) {
            for (int tuple = tuples.first(node); tuple < tuples.first(node + 1); tuple++) {
                Clingo.fact(program, "v" + tuples.label(tuple), node, tuples.neighbour(tuple));
            }
        }
        String output = Processes.run(Clingo.COMMAND, program, Clingo.EXHAUSTED, budget);
        return output.split("row\\(", -1).length - 1L;
    }

    private static String rule(Conjunction pattern, List<String> labels, Graph extension) {
        String head =
                pattern.selected().stream().map(term -> term(term, extension)).collect(Collectors.joining(","));
        return pattern.atoms().stream()
                .map(atom -> {
                    if (atom.repeated() || atom.labels().size() != 1) {
                        throw new IllegalArgumentException("the encoding for clingo takes one label for each atom");
                    }
                    return "edge(%s,%d,%s)"
                            .formatted(
                                    term(atom.source(), extension),
                                    labels.indexOf(atom.labels().get(0)),
                                    term(atom.target(), extension));
                })
                .collect(Collectors.joining(", ", "row(" + head + ") :- ", ".\n"));
    }

    private static String term(String term, Graph extension) {
        return Conjunction.isVariable(term)
                ? term.substring(1).toUpperCase(Locale.ROOT)
                : Integer.toString(extension.node(term));
    }
}
