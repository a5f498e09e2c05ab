package org.pathlens.cli;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathlens.automata.InputException;

/** Answers JSON Lines: one flushed line for each request, whatever becomes of it. Blank lines are passed over. */
final class Batch {
    private final Request defaults;
    private final Console console;
    private final InputStream in;
    private boolean insideLine;

    /** The options of the batch itself are the defaults of each request. */
    Batch(Request defaults, Console console) {
        this.defaults = defaults;
        this.console = console;
        in = new BufferedInputStream(console.in(), 1 << 16);
    }

    void run() throws IOException {
        for (int line = 1; peek() >= 0; line++) {
            RequestParser parser = new RequestParser(line, defaults);
            Optional<Request> request;
            try {
                request = parser.parse(readLine());
            } catch (InputException | OutOfMemoryError e) {
                while (insideLine) {
                    next();
                }
                new JsonReply(console.out(), parser.id()).fail(Failure.of(e, "reading the request"));
                continue;
            }
            if (request.isPresent()) {
                answer(request.get(), parser.id(), line);
            }
        }
    }

    private void answer(Request request, @Nullable String id, int line) throws IOException {
        JsonReply reply = new JsonReply(console.out(), id);
        try {
            new Job(request, console, (id == null ? "line " + line : "request " + id) + ": ").run(result -> {
                if (request.format() != Format.JSON) {
                    StringWriter text = new StringWriter();
                    result.print(request.format(), text);
                    reply.json().writeStringField("output", text.toString());
                }
                reply.write(result);
                return result.status();
            });
        } catch (Failure failure) {
            reply.fail(failure);
            // If it was the output that failed, this fails too, and ends the batch.
            console.out().flush();
            if (failure.status == Status.CLOSED_PIPE) {
                throw failure;
            }
        }
    }

    private byte[] readLine() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int b = next(); insideLine; b = next()) {
            line.write(b);
        }
        return line.toByteArray();
    }

    private int peek() {
        in.mark(1);
        int b = next();
        try {
            in.reset();
        } catch (IOException e) {
            throw unreadable(e);
        }
        return b;
    }

    private int next() {
        try {
            int b = in.read();
            insideLine = b >= 0 && b != '\n';
            return b;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Failure unreadable(IOException e) {
        return new Failure(Status.ERROR, "cannot read standard input: " + e.getMessage());
    }
}
