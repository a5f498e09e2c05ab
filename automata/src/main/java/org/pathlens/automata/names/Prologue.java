package org.pathlens.automata.names;

import java.util.Optional;
import org.pathlens.automata.Declarations;

/** Reads {@code PREFIX} and {@code BASE}, as SPARQL or as Turtle writes them. */
public final class Prologue {
    private Prologue() {}

    /** Takes all the declarations that come next, and returns the given ones with them. */
    public static Declarations read(Tokens tokens, Declarations context) {
        Declarations declarations = context;
        for (var more = readOne(tokens, context); more.isPresent(); more = readOne(tokens, declarations)) {
            declarations = more.get();
        }
        return declarations;
    }

    /** Takes one declaration, if one comes next. The keywords may be names too. */
    public static Optional<Declarations> readOne(Tokens tokens, Declarations context) {
        int start = tokens.position();
        boolean turtle = tokens.take('@');
        String keyword = tokens.plainName();
        Declarations more = null;
        if (keyword.equalsIgnoreCase("BASE") && (turtle || tokens.peek() == '<')) {
            more = context.withBase(iri(tokens, context));
        } else if (keyword.equalsIgnoreCase("PREFIX:") && tokens.peek() == '<') {
            more = context.withPrefix("", iri(tokens, context));
        } else if (keyword.equalsIgnoreCase("PREFIX")) {
            String prefix = tokens.wholeName();
            if (prefix.endsWith(":")) {
                more = context.withPrefix(prefix.substring(0, prefix.length() - 1), iri(tokens, context));
            } else if (tokens.take(':')) {
                more = context.withPrefix(prefix, iri(tokens, context));
            } else if (turtle) {
                throw tokens.unexpected("':' after the prefix");
            }
        }
        if (more == null) {
            tokens.rewind(start);
        } else {
            tokens.take('.');
        }
        return Optional.ofNullable(more);
    }

    private static String iri(Tokens tokens, Declarations context) {
        return Iris.resolve(context.base().orElse(""), Backslashes.iri(tokens.iriAsWritten()));
    }
}
