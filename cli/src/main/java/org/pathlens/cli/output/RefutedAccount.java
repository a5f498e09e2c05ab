package org.pathlens.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pathlens.certain.Choice;
import org.pathlens.certain.Explanation;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.system.Prose;
import org.pathlens.graph.Edge;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;

/**
 * A pair that is not certain, with the choices that block it and a database that lacks it.
 *
 * @param choices absent where tuples have no paths of their own, or if a limit was reached
 * @param notes sentences on what is left out, and why
 */
public record RefutedAccount(
        Pair pair, Explanation.NotCertain why, Graph extension, Optional<List<Choice>> choices, List<String> notes)
        implements Account {
    /** In text, a larger database would only push the choices out of sight. */
    private static final int MAX_PRINTED_EDGES = 12;

    private static final String DATABASE = "This database fits the extension, and the pair is no answer on it:";

    @Override
    public void json(JsonReply reply) throws IOException {
        reply.json().writeBooleanField("certain", false);
        if (choices.isPresent()) {
            Proofs.json(choices.get(), reply.json());
        }
        reply.edges("edges", why.database().edges());
        if (!why.merged().isEmpty()) {
            reply.mapping("merged", why.merged());
        }
        if (!notes.isEmpty()) {
            reply.strings("notes", notes);
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        Witness database = Witness.of(why.database(), pair, why.merged());
        boolean fresh = why.database().nodes().stream().anyMatch(node -> extension.node(node) < 0);
        String legend = Prose.merged(why.merged())
                + (fresh ? "The nodes that the extension does not name start with ?.\n" : "");
        if (format == Format.DOT) {
            Map<String, Witness> pictures = new LinkedHashMap<>(pictures());
            pictures.put(DATABASE, database);
            out.write(Witness.dot(pictures, (lead() + "\n" + legend + remarks()).strip()));
        } else if (choices.isEmpty()) {
            out.write(lead() + " " + DATABASE + "\n" + Prose.edges(database.edges()) + legend + remarks());
        } else if (database.edges().size() <= MAX_PRINTED_EDGES) {
            out.write(gist() + DATABASE + "\n" + Prose.edges(database.edges()) + legend);
        } else {
            out.write(gist() + "A whole database that fits the extension and lacks the pair has "
                    + Prose.count(database.edges().size(), "edge") + "; --format json or dot gives it.\n");
        }
    }

    @Override
    public String gist() {
        return lead() + "\n" + Proofs.text(choices.orElse(List.of())) + remarks();
    }

    @Override
    public Map<String, Witness> pictures() {
        List<Edge> blocked = choices.orElse(List.of()).stream()
                .map(choice -> new Edge(
                        choice.tuple().source(),
                        choice.tuple().label() + " is " + Proofs.path(choice.path()),
                        choice.tuple().target()))
                .toList();
        return blocked.isEmpty() ? Map.of() : Map.of("What blocks the pair", new Witness(blocked, pair));
    }

    private String lead() {
        return Prose.pair(pair) + " is not certain."
                + choices.map(found -> switch (found.size()) {
                            case 0 -> " No walk over the tuples answers, whatever paths they stand for.";
                            case 1 -> " One choice blocks it, whatever paths the other tuples stand for:";
                            default ->
                                " " + found.size() + " choices block it, whatever paths the other tuples stand for:";
                        })
                        .orElse("");
    }

    private String remarks() {
        return notes.stream().map(note -> note + "\n").collect(Collectors.joining());
    }
}
