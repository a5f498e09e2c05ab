package org.pathlens.conjunctive.join;

import org.pathlens.automata.Nfa;
import org.pathlens.graph.Graph;
import org.pathlens.graph.internal.NfaProduct;
import org.pathlens.graph.internal.Product;

/** What a join runs on: numbered nodes, and the walks between them. */
public interface Database {
    int nodeCount();

    /** The number of nodes that rows may hold. They come first. */
    int objectCount();

    /** The runs of an automaton. Nodes past the product's count have no edges. */
    Product product(Nfa path);

    /** Whether a run can pass from one node to another without reading a letter. */
    boolean hasEmptyMoves();

    /** A graph, and after its nodes as many without edges as make up the given count. */
    static Database of(Graph graph, int nodeCount) {
        return new Database() {
            @Override
            public int nodeCount() {
                return nodeCount;
            }

            @Override
            public int objectCount() {
                return nodeCount;
            }

            @Override
            public Product product(Nfa path) {
                return new NfaProduct(graph, path);
            }

            @Override
            public boolean hasEmptyMoves() {
                return false;
            }
        };
    }
}
