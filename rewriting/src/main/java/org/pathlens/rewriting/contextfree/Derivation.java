package org.pathlens.rewriting.contextfree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A word that shares its parts with others, so that joining two takes constant time. Immutable. */
final class Derivation {
    static final Derivation EMPTY = of(new int[0], 0);

    private final int[] letters;
    private final List<Derivation> parts;
    private final int length;
    private final double derivedLength;

    private Derivation(int[] letters, List<Derivation> parts, int length, double derivedLength) {
        this.letters = letters;
        this.parts = parts;
        this.length = length;
        this.derivedLength = derivedLength;
    }

    /** Some letters, which stand for a derived word of the given length. */
    static Derivation of(int[] letters, double derivedLength) {
        return new Derivation(letters, List.of(), letters.length, derivedLength);
    }

    Derivation then(Derivation next) {
        if (length == 0 || next.length == 0) {
            return length == 0 ? next : this;
        }
        return new Derivation(
                EMPTY.letters,
                List.of(this, next),
                Math.addExact(length, next.length),
                derivedLength + next.derivedLength);
    }

    int length() {
        return length;
    }

    /** The length of the word that the grammar derives. It can be exponential in the grammar, or infinity if larger. */
    double derivedLength() {
        return derivedLength;
    }

    /** Whether these are the letters that the grammar derives, with nothing cut out. */
    boolean isWhole() {
        return length >= derivedLength;
    }

    int[] letters() {
        int[] all = new int[length];
        int end = length;
        Deque<Derivation> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Derivation last = pending.pop();
            end -= last.letters.length;
            System.arraycopy(last.letters, 0, all, end, last.letters.length);
            last.parts.forEach(pending::push);
        }
        return all;
    }
}
