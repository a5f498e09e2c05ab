package org.pathlens.rewriting.contextfree;

import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.pathlens.automata.Budget;
import org.pathlens.automata.Grammar;
import org.pathlens.automata.Nfa;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.QueryAutomaton;

/**
 * A finite language that one query cannot tell from a grammar's, as long as each word gets a path of its own: a word for
 * each minimal crossing, and the empty word if the grammar has it. So sound views in an open domain need not be regular,
 * as Calvanese, De Giacomo, Lenzerini and Vardi remark (<i>Answering Regular Path Queries Using Views</i>, section 5).
 *
 * @param words an automaton without useless states
 * @param isReal whether the grammar has these words. If its own are too long, these only have the same crossings.
 */
public record StandIn(Nfa words, boolean isReal) {
    /** The length up to which the words are the grammar's own. */
    public static final int MAX_REAL_LENGTH = MinimalWords.MAX_LENGTH;

    public static StandIn of(Grammar grammar, QueryAutomaton query, Budget budget) {
        if (grammar.isEmpty()) {
            return new StandIn(grammar.steps(), true);
        }
        List<Derivation> words = MinimalWords.of(grammar, query, budget);
        Nfa.Builder tree = Nfa.builder(grammar.steps().alphabet()).addStates(1).initial(0);
        LongIntHashMap children = new LongIntHashMap();
        for (Derivation word : words) {
            int state = 0;
            for (int letter : word.letters()) {
                int child = children.getIfAbsentPut(IntSets.pair(state, letter), tree::addState);
                tree.transition(state, letter, child);
                state = child;
            }
            tree.accepting(state);
            budget.checkStates("listing the words of a view's rules", children.size());
        }
        return new StandIn(tree.build(), words.stream().allMatch(Derivation::isWhole));
    }
}
