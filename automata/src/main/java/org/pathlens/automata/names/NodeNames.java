package org.pathlens.automata.names;

import java.text.Normalizer;
import java.util.Optional;
import java.util.function.Predicate;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;

/** Finds the node of a graph that a name stands for, from the most literal reading of the name to the least. */
public record NodeNames(Declarations declarations, Spellings spellings, Predicate<String> exists) {
    public Optional<String> find(String name) {
        // A table's unquoted cells are normalised like this.
        String normalised = Normalizer.normalize(name.replace('\u00A0', ' ').strip(), Normalizer.Form.NFC);
        return existing(name)
                .or(() -> existing(normalised))
                .or(() -> asTerm(name.strip()))
                .or(() -> asTerm(normalised));
    }

    private Optional<String> asTerm(String name) {
        if (name.startsWith("\"") || name.startsWith("'")) {
            return asLiteral(name);
        } else if (Literals.isUnquoted(name) && exists.test(Literals.unquoted(name))) {
            return Optional.of(Literals.unquoted(name));
        }
        String written = RdfTerms.isIri(name)
                ? Backslashes.iri(name)
                : name.contains(":") ? Backslashes.prefixedName(name) : name;
        return spellings
                .find(NameReader.expand(written, declarations), declarations.prefixes(), exists)
                .or(() -> existing(written));
    }

    private Optional<String> asLiteral(String name) {
        Tokens tokens = new Tokens(name, 1);
        String value;
        String literal;
        try {
            value = Literals.string(tokens);
            literal = Literals.withSuffix(value, tokens, () -> datatype(tokens));
        } catch (InputException notALiteral) {
            return Optional.empty();
        }
        if (tokens.peek() >= 0) {
            return Optional.empty();
        }
        // A table holds a string without its quotes, and a number without its type.
        boolean bare = literal.equals(Tokens.quote(value))
                || (Literals.isUnquoted(value) && literal.equals(Literals.unquoted(value)));
        return existing(literal)
                .or(() -> existing(LanguageTags.inLowerCase(literal)))
                .or(() -> bare ? existing(value) : Optional.empty());
    }

    private String datatype(Tokens tokens) {
        String name = NameReader.expand(NameReader.written(tokens, "a datatype"), declarations);
        return RdfTerms.isIri(name)
                ? RdfTerms.bare(name)
                : spellings.expansions(name).stream().findFirst().orElse(name);
    }

    private Optional<String> existing(String name) {
        return Optional.of(name).filter(exists);
    }
}
