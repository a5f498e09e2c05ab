package org.pathlens.rewriting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.automata.internal.Tokens;

/** Reads a views file. A declaration holds for the whole file, so prefixes are read first, then labels and classes, then views. */
final class ViewsParser {
    private record Line(int number, String text, Tokens tokens) {}

    private final List<Line> lines = new ArrayList<>();
    private Declarations declarations = Declarations.none();

    ViewsParser(String text) {
        text.lines().forEach(line -> lines.add(new Line(lines.size() + 1, line, new Tokens(line, lines.size() + 1))));
    }

    ViewSet parse() {
        lines.removeIf(line -> line.tokens().peek() < 0 || readPrefix(line.tokens()));
        Set<String> labels = new LinkedHashSet<>();
        if (lines.removeIf(line -> readLabels(line.tokens(), labels))) {
            declarations = declarations.withLabels(labels);
        }
        lines.removeIf(line -> readClass(line.tokens()));
        Map<String, Integer> definedOn = new HashMap<>();
        List<View> views = new ArrayList<>();
        for (Line line : lines) {
            views.add(readView(line, definedOn));
        }
        return ViewSet.of(declarations, views);
    }

    private boolean readPrefix(Tokens tokens) {
        int start = tokens.position();
        Optional<Map.Entry<String, String>> declared = tokens.prefixDeclaration();
        declared.ifPresent(prefix -> {
            requireEnd(tokens);
            if (!declarations
                    .prefixes()
                    .getOrDefault(prefix.getKey(), prefix.getValue())
                    .equals(prefix.getValue())) {
                throw tokens.error(start, "the prefix " + prefix.getKey() + ": already stands for something else");
            }
            declarations = declarations.withPrefix(prefix.getKey(), prefix.getValue());
        });
        return declared.isPresent();
    }

    private boolean readLabels(Tokens tokens, Set<String> labels) {
        if (!takeKeyword(tokens, "labels")) {
            return false;
        }
        do {
            labels.add(tokens.name(declarations.prefixes(), "a label"));
        } while (tokens.take(',') || tokens.peek() >= 0);
        return true;
    }

    private boolean readClass(Tokens tokens) {
        if (!takeKeyword(tokens, "class")) {
            return false;
        }
        int start = tokens.position();
        String name = tokens.plainName();
        if (name.isEmpty()) {
            throw tokens.unexpected("the name of the class");
        }
        tokens.expect('=', "after the name of the class");
        tokens.expect('{', "before the members of the class");
        Map<String, Set<String>> earlier = declarations.classes();
        List<String> members = new ArrayList<>();
        while (!tokens.take('}')) {
            boolean plain = tokens.atPlainName();
            String member = tokens.name(declarations.prefixes(), "a label or '}'");
            members.addAll(plain ? earlier.getOrDefault(member, Set.of(member)) : Set.of(member));
            tokens.take(',');
        }
        requireEnd(tokens);
        try {
            declarations = declarations.withClass(name, members);
        } catch (InputException fault) {
            throw tokens.error(start, fault.reason());
        }
        return true;
    }

    private View readView(Line line, Map<String, Integer> definedOn) {
        Tokens tokens = line.tokens();
        View.Assumption assumption = Arrays.stream(View.Assumption.values())
                .filter(candidate -> takeKeyword(tokens, candidate.name()))
                .findFirst()
                .orElse(View.Assumption.SOUND);
        int start = tokens.position();
        String name = tokens.name(declarations.prefixes(), "a view, such as twoHops = a/a");
        if (tokens.atName()) {
            throw tokens.error(
                    start,
                    "expected name = expression; before the name only sound, exact or complete may stand, and a name with spaces needs quotes");
        }
        tokens.expect('=', "after the name of the view");
        Integer earlier = definedOn.put(name, line.number());
        if (earlier != null) {
            throw tokens.error(start, "the view " + Tokens.spell(name) + " is already defined on line " + earlier);
        }
        int head = line.text().codePointCount(0, tokens.tokenEnd());
        try {
            return new View(name, Query.parse(line.text().substring(tokens.tokenEnd()), declarations), assumption);
        } catch (InputException fault) {
            throw new InputException(
                    "", line.number(), head + Math.max(1, fault.column()), fault.reason(), line.text());
        }
    }

    /** Takes a word that starts a declaration, unless it is the name of a view. */
    private static boolean takeKeyword(Tokens tokens, String keyword) {
        int start = tokens.position();
        if (tokens.plainName().equalsIgnoreCase(keyword) && tokens.peek() != '=') {
            return true;
        }
        tokens.rewind(start);
        return false;
    }

    private static void requireEnd(Tokens tokens) {
        if (tokens.peek() >= 0) {
            throw tokens.unexpected("the end of the line");
        }
    }
}
