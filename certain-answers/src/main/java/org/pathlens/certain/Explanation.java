package org.pathlens.certain;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pathlens.automata.Word;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;

/** Why a pair is a certain answer, or why it is not. */
public sealed interface Explanation {
    /**
     * The pair is certain.
     *
     * @param tuples tuples whose truth suffices, of which none can go
     * @param completeViews the views of which it is also used that they have no tuples beyond those of the whole extension
     * @param path a shortest walk by which the maximal rewriting finds the pair, if it does and the search for the walk
     *     reaches no limit
     */
    record Certain(List<Edge> tuples, List<String> completeViews, Optional<RewritingPath> path) implements Explanation {
        /** Copies the lists. */
        public Certain {
            tuples = List.copyOf(tuples);
            completeViews = List.copyOf(completeViews);
        }
    }

    /**
     * The pair is not certain.
     *
     * @param database one that fits the extension and lacks the pair, checked by evaluation. The names of its other nodes
     *     start with a run of question marks that no object's name starts with
     * @param merged where names may coincide, the objects that are another object's node, with that object
     */
    record NotCertain(Graph database, Map<String, String> merged) implements Explanation {
        /** Copies the map. */
        public NotCertain {
            merged = Collections.unmodifiableMap(new LinkedHashMap<>(merged));
        }
    }

    /**
     * A walk through an extension.
     *
     * @param objects the objects passed, one more than the steps
     * @param views the word of view names that it spells
     */
    record RewritingPath(List<String> objects, Word views) {
        /** Copies the list. */
        public RewritingPath {
            objects = List.copyOf(objects);
        }
    }
}
