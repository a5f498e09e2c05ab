package org.pathlens.certain;

import java.util.List;
import org.pathlens.automata.Word;
import org.pathlens.graph.Edge;

/**
 * A proof by cases that a pair is certain from sound views in an open domain. It shows only the paths that help the query
 * least: across any other path of a view, the query can do all that it can across one of those.
 */
public sealed interface Proof {
    /** Returns the number of walks, one for each case that is not split again. */
    int walkCount();

    /**
     * A split on the path that a tuple stands for.
     *
     * @param tuple the tuple
     * @param cases two or more, which cover all paths of its view
     */
    record Split(Edge tuple, List<Case> cases) implements Proof {
        /** Copies the list. */
        public Split {
            cases = List.copyOf(cases);
        }

        @Override
        public int walkCount() {
            return cases.stream().mapToInt(each -> each.proof().walkCount()).sum();
        }
    }

    /**
     * One case of a split.
     *
     * @param path the word that the tuple stands for
     * @param proof why the pair is then an answer
     */
    record Case(Word path, Proof proof) {}

    /**
     * A walk from the pair's source to its target that spells a word of the query. Where it takes a tuple that was not split
     * on, it shows a path that helps least at that point, and each of the others has a leg that serves the rest of the walk as well.
     *
     * @param legs its parts, in order
     */
    record Walk(List<Leg> legs) implements Proof {
        /** Copies the list. */
        public Walk {
            legs = List.copyOf(legs);
        }

        @Override
        public int walkCount() {
            return 1;
        }

        /** Returns the word of the query that it spells. */
        public Word word() {
            return new Word(
                    legs.stream().flatMap(leg -> leg.steps().steps().stream()).toList());
        }
    }

    /**
     * The part of a walk that lies on one tuple's path. With inverses it may cross the path backwards, turn on it, or come back
     * to where it entered.
     *
     * @param choice the tuple and its path
     * @param from the object at which the leg starts, an end of the tuple
     * @param steps the edges that it takes
     * @param to the object at which it ends, an end of the tuple
     */
    record Leg(Choice choice, String from, Word steps, String to) {}
}
