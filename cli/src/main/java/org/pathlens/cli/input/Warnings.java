package org.pathlens.cli.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.Grammar;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.Query;
import org.pathlens.automata.names.Nearest;
import org.pathlens.automata.names.Tokens;
import org.pathlens.cli.request.Command;
import org.pathlens.cli.system.Prose;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.View;
import org.pathlens.rewriting.ViewSet;

/** Points out input that is allowed but may not be what was meant. */
public final class Warnings {
    private static final int MAX_LISTED = 10;

    private final Consumer<String> listener;
    private final Budget budget;
    private Collection<String> labelsInFiles = List.of();

    public Warnings(Consumer<String> listener, Budget budget) {
        this.listener = listener;
        this.budget = budget;
    }

    public void add(String warning) {
        listener.accept(warning);
    }

    /** Takes the labels of the graph's files, for hints. A graph holds only those that were asked for. */
    void knowLabels(Collection<String> labels) {
        labelsInFiles = labels;
    }

    /** Warns of each label that a database lacks. */
    public void absentLabels(Collection<String> labels, Graph database, Declarations declarations) {
        List<String> absent = new ArrayList<>();
        for (String label : labels) {
            if (database.label(label) < 0 && !labelsInFiles.contains(label)) {
                absent.add(label);
            }
        }
        RuleWarnings.emptyRules(declarations, budget, listener);
        labels("the graph has no label ", absent, labelsInFiles, declarations);
    }

    /** Warns of views that have no word. */
    public void emptyViews(Query query, ViewSet views) {
        compile(query, views);
    }

    /** Warns of views that have no word, and of each label of the query that no view can match. */
    public void unseenLabels(Query query, ViewSet views) {
        List<String> unseen = compile(query, views);
        if (!unseen.isEmpty()) {
            Set<String> mentioned = new LinkedHashSet<>();
            views.views().forEach(view -> mentioned.addAll(view.definition().labels()));
            mentioned.removeAll(Set.copyOf(unseen));
            labels("no view's definition has the label ", unseen, mentioned, views.declarations());
        }
    }

    /** Warns, for a command whose theory is that of sound views, that it takes every view to be one. */
    public void takenAsSound(ViewSet views, Command command) {
        List<String> marked =
                views.views().stream().filter(View::isComplete).map(View::name).toList();
        if (!marked.isEmpty()) {
            add(command + " treats all views as sound, and ignores the marks exact and complete on "
                    + Prose.views(marked));
        }
    }

    /** Warns that a rewriting cannot use the given views, among those that are complete but not sound. */
    public void completeOnly(ViewSet views, Predicate<String> matters) {
        List<String> ignored = new ArrayList<>();
        for (View view : views.views()) {
            if (!view.isSound() && matters.test(view.name())) {
                ignored.add(view.name());
            }
        }
        if (!ignored.isEmpty()) {
            add("answering by rewriting ignores the tuples of " + Prose.views(ignored)
                    + ": those of a view that is only complete need not be true");
        }
    }

    /** Warns of the empty views, and returns the query's labels that no view matches. */
    private List<String> compile(Query query, ViewSet views) {
        List<Query> all = new ArrayList<>(List.of(query));
        for (View view : views.views()) {
            all.add(view.definition());
        }
        Alphabet alphabet = Alphabet.of(views.declarations(), all);
        RuleWarnings.emptyRules(views.declarations(), budget, listener);
        RuleWarnings.misspeltRules(query, views, listener);
        BitSet matched = new BitSet();
        for (View view : views.views()) {
            Nfa definition = view.definition().isRegular()
                    ? view.definition().toNfa(alphabet, budget)
                    : Grammar.of(view.definition(), alphabet, budget).steps();
            for (int letter : definition.letters()) {
                matched.set(Alphabet.classOf(letter));
            }
            if (definition.stateCount() == 0) {
                add("the view " + Tokens.spell(view.name())
                        + " has an empty language, so it can have no tuples and no rewriting uses it");
            }
        }
        List<String> unseen = new ArrayList<>();
        for (String label : query.labels()) {
            if (!matched.get(alphabet.classOf(label))) {
                unseen.add(label);
            }
        }
        return unseen;
    }

    private void labels(String complaint, List<String> labels, Collection<String> known, Declarations declarations) {
        for (String label : labels.subList(0, Math.min(labels.size(), MAX_LISTED))) {
            String rule = RuleWarnings.hint(label, declarations.rules().keySet());
            add(complaint
                    + declarations.spell(label)
                    + (rule.isEmpty() ? Nearest.hint(label, known, declarations::spell) : rule));
        }
        if (labels.size() > MAX_LISTED) {
            add("the same goes for " + Prose.count(labels.size() - MAX_LISTED, "more label"));
        }
    }
}
