package org.pathlens.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pathlens.certain.Explanation;
import org.pathlens.certain.Proof;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.system.Prose;
import org.pathlens.graph.Pair;

/**
 * A pair that is certain, with the tuples that suffice and a proof by cases.
 *
 * @param closed whether the domain is closed
 * @param isPathKnown whether an explanation without a path means that the rewriting does not find the pair
 * @param notes sentences on what is left out, and why
 */
public record CertainAccount(
        Pair pair,
        Explanation.Certain why,
        boolean closed,
        boolean isPathKnown,
        Optional<Proof> proof,
        List<String> notes)
        implements Account {
    private static final String OTHER_PATHS =
            "Whatever other paths the tuples stand for, a walk like one shown answers too.\n";

    @Override
    public void json(JsonReply reply) throws IOException {
        JsonGenerator json = reply.json();
        json.writeBooleanField("certain", true);
        reply.edges("edges", why.tuples());
        reply.strings("complete-views", why.completeViews());
        if (why.path().isPresent()) {
            json.writeObjectFieldStart("path");
            json.writeStringField("word", why.path().get().views().toString());
            reply.strings("nodes", why.path().get().objects());
            json.writeEndObject();
        } else if (!isPathKnown) {
            json.writeNullField("path");
        }
        if (proof.isPresent()) {
            json.writeFieldName("proof");
            Proofs.json(proof.get(), json);
        }
        if (!notes.isEmpty()) {
            reply.strings("notes", notes);
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        if (format != Format.DOT) {
            out.write(gist());
        } else if (proof.isPresent() && !why.tuples().isEmpty()) {
            out.write(Witness.dot(pictures(), (verdict() + "\n" + grounds() + remarks()).strip()));
        } else {
            out.write(new Witness(why.tuples(), pair).dot((verdict() + tuplesLead() + grounds() + remarks()).strip()));
        }
    }

    @Override
    public String gist() {
        return verdict()
                + tuplesLead()
                + (why.tuples().isEmpty() ? "" : Prose.edges(why.tuples()))
                + grounds()
                + proof.map(found -> Proofs.text(found, pair)).orElse("")
                + remarks();
    }

    @Override
    public Map<String, Witness> pictures() {
        Map<String, Witness> pictures = new LinkedHashMap<>();
        pictures.put("The tuples that suffice", new Witness(why.tuples(), pair));
        proof.ifPresent(found -> pictures.putAll(Proofs.pictures(found, pair)));
        return pictures;
    }

    private String verdict() {
        return Prose.pair(pair) + " is certain" + (closed ? " in the closed domain." : ".");
    }

    private String tuplesLead() {
        return why.tuples().isEmpty() ? " It takes no tuple.\n" : " These tuples suffice, and none of them can go:\n";
    }

    private String grounds() {
        String completeness = why.completeViews().isEmpty()
                ? ""
                : "It also rests on the completeness of " + Prose.views(why.completeViews())
                        + ": no tuples exist beyond those listed in the extension.\n";
        return completeness
                + why.path().map(CertainAccount::walk).orElse(isPathKnown ? "The rewriting does not find it.\n" : "");
    }

    private String remarks() {
        return (proof.isPresent() && !why.tuples().isEmpty() ? OTHER_PATHS : "")
                + notes.stream().map(note -> note + "\n").collect(Collectors.joining());
    }

    private static String walk(Explanation.RewritingPath path) {
        return "The rewriting finds it by the path " + path.views() + ", through "
                + path.objects().stream().map(Prose::node).collect(Collectors.joining(", ")) + ".\n";
    }
}
