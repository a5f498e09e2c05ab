package org.pathlens.conjunctive.expansion;

import org.jspecify.annotations.Nullable;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.Attempts;
import org.pathlens.conjunctive.pattern.CompiledViews;
import org.pathlens.conjunctive.pattern.Folding;
import org.pathlens.conjunctive.pattern.Union;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.internal.Problem;

/** A query and views as automata over one alphabet, with what is learnt about them for any extension. Not safe for threads. */
public final class ExpansionProblem {
    private static final int MAX_REWRITING_STATES = 2_000;

    final Union query;
    final Budget budget;
    final ViewWords words;

    final Problem views;

    final CompiledViews compiled;

    private @Nullable Union rewriting;

    public ExpansionProblem(CompiledViews compiled, Budget budget) {
        this.compiled = compiled;
        this.budget = budget;
        query = Folding.beyondEdges(compiled.query(), budget);
        words = new ViewWords(compiled.definitions(), budget);
        views = compiled.problem(budget);
    }

    /**
     * The expansions of an extension.
     *
     * @param constants the object of each of the query's constants, which may be past the extension's nodes
     * @param distinctCount how many objects, from the first, are known to be different nodes
     */
    public Expansions expand(Graph extension, int objectCount, int[] constants, int distinctCount) {
        Tuples tuples = new Tuples(extension, objectCount, distinctCount, views.viewOfLabel(extension), words);
        return new Expansions(this, tuples, constants);
    }

    /** A query over the view names whose rows are all certain: each atom's maximal rewriting, if that is small. */
    Union rewriting() {
        if (rewriting == null) {
            rewriting = Folding.all(query, budget)
                    .withPaths(path -> Attempts.within(
                                    MAX_REWRITING_STATES, budget, small -> compiled.rewrite(path, small))
                            .orElseGet(() -> Nfa.builder(views.names()).build()));
        }
        return rewriting;
    }
}
