package org.pathlens.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.pathlens.automata.internal.IntSets;
import org.pathlens.automata.internal.Pace;

/**
 * Lists the words of an automaton, each once and shortest first, without determinising it. For each length, a depth-first
 * search over sets of states takes only letters after which the word can still be finished. So a word of n letters
 * takes O(nm log m) time for m transitions. The method is the usual one for cross-sections of a language.
 */
final class WordListing extends Spliterators.AbstractSpliterator<Word> {
    private static final String STEP = "listing words";

    private final Nfa automaton;
    private final Nfa backwards;
    private final Pace pace;
    /** At k, the states that accept a word of just k letters. The last is for the length that is being listed. */
    private final List<int[]> finishing = new ArrayList<>();
    /** The choices that spell the current word. */
    private final List<Position> positions = new ArrayList<>();

    /** One position of a word: the states before it, the letters that may stand there, and the label that does. */
    private final class Position {
        final int[] states;
        final int[] letters;
        int letter;
        int label;

        Position(int[] states, int[] letters) {
            this.states = states;
            this.letters = letters;
        }

        boolean advance() {
            if (++label < automaton.alphabet().choices(letters[letter])) {
                return true;
            }
            label = 0;
            return ++letter < letters.length;
        }
    }

    WordListing(Nfa automaton, Budget budget) {
        super(Long.MAX_VALUE, ORDERED | DISTINCT | NONNULL | IMMUTABLE);
        this.pace = Pace.of(STEP, budget);
        this.automaton = automaton.trim(pace);
        this.backwards = this.automaton.inverse(pace);
    }

    @Override
    public boolean tryAdvance(Consumer<? super Word> action) {
        if (!Budget.withinMemory(STEP, this::findNext)) {
            return false;
        }
        pace.spend(1L + positions.size());
        action.accept(new Word(positions.stream()
                .map(at -> automaton.alphabet().step(at.letters[at.letter], at.label))
                .toList()));
        return true;
    }

    private boolean findNext() {
        while (!positions.isEmpty() && !last(positions).advance()) {
            positions.remove(positions.size() - 1);
        }
        if (positions.isEmpty() && !nextLength()) {
            return false;
        }
        for (int left = finishing.size() - 1 - positions.size(); left > 0; left--) {
            int[] states = positions.isEmpty() ? automaton.initialStates() : after(last(positions));
            positions.add(new Position(states, lettersInto(finishing.get(left - 1), states)));
        }
        return true;
    }

    /** Goes on to the next length that has a word. No state is useless, so a finite language runs out of states. */
    private boolean nextLength() {
        while (finishing.isEmpty() || last(finishing).length > 0) {
            int[] states = finishing.isEmpty() ? backwards.initialStates() : before(last(finishing));
            finishing.add(states);
            if (Arrays.stream(automaton.initialStates()).anyMatch(state -> IntSets.contains(states, state))) {
                return true;
            }
        }
        return false;
    }

    private int[] before(int[] states) {
        IntArrayList sources = new IntArrayList();
        for (int state : states) {
            for (int t = backwards.firstTransition(state); t < backwards.firstTransition(state + 1); t++) {
                sources.add(backwards.target(t));
            }
        }
        pace.spend(1L + sources.size());
        return IntSets.sorted(sources);
    }

    private int[] after(Position position) {
        return IntSets.image(automaton, position.states, position.letters[position.letter]);
    }

    private int[] lettersInto(int[] targets, int[] states) {
        IntArrayList letters = new IntArrayList();
        for (int state : states) {
            for (int t = automaton.firstTransition(state); t < automaton.firstTransition(state + 1); t++) {
                pace.spend(1);
                if (IntSets.contains(targets, automaton.target(t))) {
                    letters.add(automaton.letter(t));
                }
            }
        }
        return IntSets.sorted(letters);
    }

    private static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }
}
