package org.pathlens.certain.chase;

import java.util.ArrayList;
import java.util.List;
import org.pathlens.certain.internal.Setting;
import org.pathlens.graph.Adjacency;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.rewriting.internal.Problem;

/** A tuple of a sound or exact view, in numbers. */
record Tuple(int source, int view, int target) {
    /** All of an extension, by source and then by view. */
    static List<Tuple> allOf(Setting setting, Graph extension) {
        int[] views = setting.problem.viewOfLabel(extension);
        Adjacency edges = extension.outgoing();
        List<Tuple> tuples = new ArrayList<>();
        for (int source = 0; source < extension.nodeCount(); source++) {
            for (int edge = edges.first(source); edge < edges.first(source + 1); edge++) {
                if (setting.sound.get(views[edges.label(edge)])) {
                    tuples.add(new Tuple(source, views[edges.label(edge)], edges.neighbour(edge)));
                }
            }
        }
        return tuples;
    }

    Edge named(Problem problem, Graph extension) {
        return new Edge(
                extension.nodes().get(source),
                problem.name(view),
                extension.nodes().get(target));
    }
}
