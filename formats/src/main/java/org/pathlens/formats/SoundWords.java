package org.pathlens.formats;

import java.util.List;
import java.util.stream.IntStream;
import org.pathlens.automata.Alphabet;
import org.pathlens.automata.Nfa;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.View;

/** The part of a rewriting that another system may run. */
final class SoundWords {
    private SoundWords() {}

    /** The words without a view that is only complete, whose tuples need not be true. State 0 is initial, if there is any. */
    static Nfa of(Rewriting rewriting) {
        Nfa all = rewriting.toDfa().asNfa();
        List<View> views = rewriting.views().views();
        Nfa.Builder sound =
                Nfa.builder(all.alphabet()).addStates(all.stateCount()).initial(0);
        IntStream.range(0, all.stateCount()).filter(all::isAccepting).forEach(sound::accepting);
        all.forEachTransition((source, letter, target) -> {
            if (views.get(Alphabet.classOf(letter)).isSound()) {
                sound.transition(source, letter, target);
            }
        });
        return sound.build().trim();
    }
}
