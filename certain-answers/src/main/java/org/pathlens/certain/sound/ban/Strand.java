package org.pathlens.certain.sound.ban;

import java.util.Arrays;
import java.util.BitSet;
import org.pathlens.graph.internal.IntStack;

/** The moves of a label's tuples that leave one given end and reach one given end. It does not change once {@link Strands} has it. */
final class Strand {
    private final int choices;
    private final IntStack tails = new IntStack();
    private final IntStack heads = new IntStack();
    /** For each move, the choices that have it. */
    private long[] masks = new long[16];
    /** For each bit of a sketch, the sketch of the states that its moves lead to. */
    private final long[] imageOfBit;

    private long tailSketch;
    private long headSketch;

    Strand(int choices, int sketchBits) {
        this.choices = choices;
        imageOfBit = new long[sketchBits];
    }

    /** Adds a move between two states, which have the given sketches. */
    void add(int tail, long tailBit, int head, long headBit, long mask) {
        masks = size() < masks.length ? masks : Arrays.copyOf(masks, 2 * size());
        masks[size()] = mask;
        tails.push(tail);
        heads.push(head);
        tailSketch |= tailBit;
        headSketch |= headBit;
        imageOfBit[Long.numberOfTrailingZeros(tailBit)] |= headBit;
    }

    int size() {
        return tails.size();
    }

    int choices() {
        return choices;
    }

    /** The sketch of the states that its moves reach. */
    long headSketch() {
        return headSketch;
    }

    /** A sketch that covers the states to which some choice leads from those of a sketch. */
    long image(long sketch) {
        long image = 0;
        for (long rest = sketch & tailSketch; rest != 0; rest &= rest - 1) {
            image |= imageOfBit[Long.numberOfTrailingZeros(rest)];
        }
        return image;
    }

    /** For each choice, the states from which it leads to one of the given states. */
    BitSet[] preimages(BitSet ends) {
        BitSet[] preimages = new BitSet[choices];
        Arrays.setAll(preimages, choice -> new BitSet());
        for (int move = 0; move < size(); move++) {
            for (long rest = ends.get(heads.get(move)) ? masks[move] : 0; rest != 0; rest &= rest - 1) {
                preimages[Long.numberOfTrailingZeros(rest)].set(tails.get(move));
            }
        }
        return preimages;
    }
}
