package org.pathlens.csp;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A map between the elements of two structures that takes every tuple of the first to one of the second. Immutable. */
public final class Homomorphism {
    private final int[] images;

    Homomorphism(int[] images) {
        this.images = images;
    }

    /**
     * Returns the image of an element of the first structure.
     *
     * @throws IndexOutOfBoundsException if there is no such element
     */
    public int apply(int element) {
        return images[Objects.checkIndex(element, images.length)];
    }

    /** Returns whether the other homomorphism is the same map. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Homomorphism that && Arrays.equals(images, that.images);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(images);
    }

    /** Returns the images of the elements, in order. */
    @Override
    public String toString() {
        return Arrays.toString(images);
    }
}
