package org.pathlens.rewriting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.graph.Evaluation;
import org.pathlens.graph.Graph;

/** Views with distinct names, in order, and the declarations that they and the query are read under. Immutable. */
public final class ViewSet {
    private final Declarations declarations;
    private final List<View> views;

    private ViewSet(Declarations declarations, List<View> views) {
        this.declarations = declarations;
        this.views = views;
    }

    /**
     * Reads the text of a views file.
     *
     * @throws InputException with the place of a fault
     */
    public static ViewSet parse(String text) {
        return new ViewsParser(text).parse();
    }

    /**
     * Returns the given views, with nothing declared.
     *
     * @throws InputException if two have one name
     */
    public static ViewSet of(List<View> views) {
        return of(Declarations.none(), views);
    }

    /**
     * Returns the given views. Definitions that were parsed without declarations take these on.
     *
     * @throws InputException if two have one name
     */
    public static ViewSet of(Declarations declarations, List<View> views) {
        Set<String> names = new HashSet<>();
        List<View> declared = new ArrayList<>();
        for (View view : views) {
            if (!names.add(view.name())) {
                throw new InputException("the view " + Tokens.spell(view.name()) + " is defined twice");
            }
            declared.add(new View(view.name(), view.definition().under(declarations), view.assumption()));
        }
        return new ViewSet(declarations, List.copyOf(declared));
    }

    /** Returns the views. */
    public List<View> views() {
        return views;
    }

    /** Returns the prefixes, classes and labels. */
    public Declarations declarations() {
        return declarations;
    }

    /** Returns the full extension that a database produces, within the standard budget. */
    public Graph materialise(Graph database) {
        return materialise(database, Budget.standard());
    }

    /**
     * Returns the full extension that a database produces: every answer of every view, labelled with the view's name.
     * Its nodes are those that occur in a tuple.
     */
    public Graph materialise(Graph database, Budget budget) {
        Graph.Builder extension = Graph.builder();
        for (View view : views) {
            Evaluation.of(view.definition(), budget)
                    .on(database)
                    .forEach((source, target) -> extension.addEdge(source, view.name(), target));
        }
        return extension.build();
    }

    /** Returns the views, one on each line. */
    @Override
    public String toString() {
        return views.stream().map(View::toString).collect(Collectors.joining("\n"));
    }
}
