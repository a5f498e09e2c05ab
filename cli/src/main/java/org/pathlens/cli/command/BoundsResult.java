package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.pathlens.automata.LimitException;
import org.pathlens.certain.Bounds;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.system.Failure;
import org.pathlens.graph.Answers;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;

/**
 * {@code answer --bounds}: the proved pairs, and what is left open. Tables hold only the proved ones, so that no undecided pair is
 * mistaken for an answer.
 *
 * @param listed the undecided pairs, if they are to be listed
 */
record BoundsResult(
        Result proved, long undecided, Optional<Answers> listed, boolean consistent, Optional<Failure> shortfall)
        implements Result {
    private static final int MOST_LISTED = 100_000;

    static Result of(Supplier<Bounds> work, Graph extension, Endpoints endpoints, Inputs inputs) {
        try {
            return of(work.get(), extension, inputs);
        } catch (LimitException whilePreparing) {
            long sources = endpoints.source().isPresent() ? 1 : extension.nodeCount();
            long targets = endpoints.target().isPresent() ? 1 : extension.nodeCount();
            return new BoundsResult(
                    PairsResult.of(new NoAnswers(), extension, inputs),
                    sources * targets,
                    Optional.empty(),
                    false,
                    Optional.of(Failure.of(whilePreparing, whilePreparing.step())));
        }
    }

    private static Result of(Bounds bounds, Graph extension, Inputs inputs) {
        long undecided = bounds.undecided().count();
        String known = bounds.proved().count() + " proved" + (bounds.isKnownConsistent() ? "" : " if any database fits")
                + ", " + undecided + " undecided";
        return new BoundsResult(
                PairsResult.of(bounds.proved(), extension, inputs),
                undecided,
                Optional.of(bounds.undecided())
                        .filter(pairs ->
                                undecided <= MOST_LISTED && !inputs.request().has(Option.COUNT)),
                bounds.isKnownConsistent(),
                bounds.limit().map(limit -> {
                    Failure failure = Failure.of(limit, limit.step());
                    return new Failure(failure.status, failure.getMessage() + "; pairs so far: " + known);
                }));
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        proved.json(reply);
        if (listed.isPresent()) {
            reply.rows("undecided", sink -> listed.get().forEach(sink::acceptUnchecked));
        } else {
            reply.json().writeNumberField("undecided", undecided);
        }
        if (consistent) {
            reply.json().writeBooleanField("consistent", true);
        } else {
            reply.json().writeNullField("consistent");
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        proved.print(format, out);
    }

    private static final class NoAnswers implements Answers {
        @Override
        public long count() {
            return 0;
        }

        @Override
        public void forEach(BiConsumer<String, String> action) {}
    }
}
