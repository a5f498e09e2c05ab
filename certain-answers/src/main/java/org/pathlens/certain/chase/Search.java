package org.pathlens.certain.chase;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.pathlens.graph.Graph;

/**
 * Mends a {@link Draft} after a change, or proves that no database can have that change. It is a disjunctive chase: a demand
 * branches on its words, and an anonymous node that must be an object branches on the objects that it can be. Dead ends jump back
 * to the deepest choice that they rest on (Prosser's conflict-directed backjumping). The combination is ours.
 *
 * <p>The rest of the draft stays as it is. Where one of its loose edges is in the way, the edge goes and the demands that used it
 * join the search. So a search covers only the part that bears on it, and a proof never rests on a loose edge.
 *
 * <p>It is complete. Take any database that fits, with a shortest path for each demand. One word has a footprint within that
 * path's. If that word's inner node must be an object, the path has such a node, and is split there. A shortest path has no object
 * twice in one state, so splitting ends. The time is exponential in the demands that take part.
 */
final class Search {
    /** How a search ended. */
    enum Outcome {
        MENDED,
        IMPOSSIBLE,
        GIVEN_UP
    }

    /** A demand's path, or that of a part of it, passing an object in a state. */
    private record Passage(Demand demand, int object, int state) {}

    /** Why there is no such passage. It holds for as long as the try with that serial number lasts. */
    private record Exclusion(Blame blame, long serial) {}

    final Agenda agenda;
    private final Draft draft;
    private final Checks checks;
    private final Random random = new Random(1);
    private final Step step;
    private final List<Choice> choices = new ArrayList<>();
    private Map<Passage, Exclusion> exclusions = new HashMap<>();
    long steps;
    private long lastStep;
    private int removals;

    Search(Draft draft, Checks checks, Graph extension, Step step) {
        this.draft = draft;
        this.checks = checks;
        this.step = step;
        this.agenda = new Agenda(draft, checks, extension, random, step);
    }

    /**
     * Works off the agenda within some steps. It first allows few loose edges to go, and starts again with more if that was too
     * few. One of {@link #keep} and {@link #undo} must follow.
     */
    Outcome run(Strictness strictness, long effort, boolean varied) {
        agenda.strictness = strictness;
        int start = draft.trail.size();
        lastStep = steps + effort;
        checks.random = varied ? random : null;
        Outcome outcome = Outcome.GIVEN_UP;
        for (long most = 2; outcome == Outcome.GIVEN_UP && steps < lastStep; most *= 3) {
            draft.trail.undoTo(start);
            choices.clear();
            exclusions = exclusions.isEmpty() ? exclusions : new HashMap<>();
            outcome = descend(most);
        }
        return outcome;
    }

    /** Keeps what a search has mended. */
    void keep(boolean sparingUnused) {
        List<Demand> opened = agenda.opened();
        for (Demand demand : opened) {
            if (demand.level == 0 && demand.path == null && !draft.meet(demand)) {
                throw new IllegalStateException("a demand was left without a path");
            }
        }
        for (Demand demand : opened) {
            if (demand.level > 0 && demand.path != null) {
                draft.release(demand);
            }
        }
        draft.keep(sparingUnused);
        agenda.clear();
        agenda.taboo = null;
    }

    /** Takes back all since changes were last kept. */
    void undo() {
        draft.trail.undoTo(0);
        agenda.taboo = null;
    }

    private Outcome descend(long mostRemovals) {
        while (steps < lastStep) {
            Choice next = agenda.next();
            if (next == null) {
                return Outcome.MENDED;
            }
            next.mark = draft.trail.size();
            choices.add(next);
            while (!advance(last())) {
                Choice spent = choices.remove(choices.size() - 1);
                Blame blame = spent.blame;
                if (blame.hasLoose()) {
                    Choice patient = checks.isCheap(blame.loose()) ? null : withOtherOptions(blame);
                    if (patient != null) {
                        choices.subList(choices.lastIndexOf(patient) + 1, choices.size())
                                .clear();
                        patient.putOff();
                        continue;
                    }
                    if (remove(blame.loose(), mostRemovals)) {
                        break;
                    }
                    blame = blame.withoutLoose().and(Blame.UNTRIED);
                } else if (spent.demand != null) {
                    spent.demand.root().failures++;
                }
                if (blame.deepest() == 0) {
                    return blame.levels().length == 0 ? Outcome.IMPOSSIBLE : Outcome.GIVEN_UP;
                }
                jumpBack(blame);
            }
        }
        return Outcome.GIVEN_UP;
    }

    private Choice last() {
        return choices.get(choices.size() - 1);
    }

    /** Takes the next option of the deepest choice, if it has one. */
    private boolean advance(Choice choice) {
        draft.trail.undoTo(choice.mark);
        step.spend(8);
        while (choice.advance()) {
            if (choice.unknown == null || !isExcluded(choice, choice.unknown)) {
                choice.serial = ++steps;
                agenda.level = choices.size();
                choice.take.accept(choice.option);
                return true;
            }
        }
        return false;
    }

    private boolean isExcluded(Choice choice, Unknown unknown) {
        if (unknown.demand.wouldRepeat(choice.option, unknown.state())) {
            return true;
        }
        for (Demand at = unknown.demand; at != null && !exclusions.isEmpty(); at = at.whole) {
            Exclusion known = exclusions.get(new Passage(at, choice.option, unknown.state()));
            if (known != null && known.blame.deepest() < choices.size() && known.serial == serial(known.blame)) {
                choice.blame = choice.blame.and(known.blame);
                return true;
            }
        }
        return false;
    }

    private long serial(Blame blame) {
        return blame.deepest() == 0 ? 0 : choices.get(blame.deepest() - 1).serial;
    }

    private void jumpBack(Blame blame) {
        choices.subList(blame.deepest(), choices.size()).clear();
        Choice culprit = last();
        Blame rest = blame.withoutDeepest();
        culprit.blame = culprit.blame.and(rest);
        if (culprit.unknown != null) {
            exclusions.put(
                    new Passage(culprit.unknown.demand, culprit.option, culprit.unknown.state()),
                    new Exclusion(rest, serial(rest)));
        }
    }

    /** The deepest choice behind a dead end that has other options to try before a loose edge goes for this one. */
    private @Nullable Choice withOtherOptions(Blame deadEnd) {
        Blame blame = deadEnd;
        while (blame.deepest() > 0) {
            Choice choice = choices.get(blame.deepest() - 1);
            if (choice.canPutOff()) {
                return choice;
            }
            blame = blame.withoutDeepest().and(choice.blame);
        }
        return null;
    }

    private boolean remove(int edge, long most) {
        if (!checks.isCheap(edge) && !choices.isEmpty()) {
            if (removals == most) {
                return false;
            }
            removals++;
            draft.trail.add(() -> removals--);
        }
        steps++;
        agenda.remove(edge);
        return true;
    }
}
