package org.pathlens.cli.report;

import java.util.Optional;
import org.pathlens.cli.system.Failure;

/** A part of an analysis: what was found, or the limit that was reached first. */
public sealed interface Outcome<T> {
    record Found<T>(T found) implements Outcome<T> {}

    /** The failure's message says which limit, in what step, and how to raise it. */
    record Limited<T>(Failure failure) implements Outcome<T> {}

    default Optional<T> value() {
        return this instanceof Found<T> found ? Optional.of(found.found()) : Optional.empty();
    }

    default Optional<Failure> limit() {
        return this instanceof Limited<T> limited ? Optional.of(limited.failure()) : Optional.empty();
    }
}
