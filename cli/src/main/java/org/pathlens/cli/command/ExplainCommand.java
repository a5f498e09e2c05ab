package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import org.pathlens.automata.Query;
import org.pathlens.certain.CertainAnswers;
import org.pathlens.certain.Explanation;
import org.pathlens.certain.Semantics;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.Witness;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.system.Prose;
import org.pathlens.graph.Endpoints;
import org.pathlens.graph.Graph;
import org.pathlens.graph.Pair;

/** {@code explain}: the tuples that make a pair certain, or a database that fits the extension and lacks it. */
final class ExplainCommand {
    private ExplainCommand() {}

    static Result run(Inputs inputs) {
        Semantics semantics = inputs.semantics();
        Query query = inputs.query();
        Graph extension = inputs.extension();
        Endpoints ends = inputs.objects(extension);
        Pair pair = new Pair(ends.source().orElseThrow(), ends.target().orElseThrow());
        inputs.warnings().unseenLabels(query, inputs.views());
        Explanation explanation = CertainAnswers.of(query, inputs.views(), semantics, inputs.budget())
                .explain(extension, pair);
        return explanation instanceof Explanation.Certain certain
                ? new Proof(pair, certain, semantics == Semantics.CLOSED)
                : new Refutation(pair, (Explanation.NotCertain) explanation, extension);
    }

    private record Proof(Pair pair, Explanation.Certain why, boolean closed) implements Result {
        @Override
        public void json(JsonReply reply) throws IOException {
            reply.json().writeBooleanField("certain", true);
            reply.edges("edges", why.tuples());
            reply.strings("complete-views", why.completeViews());
            if (why.path().isPresent()) {
                reply.json().writeObjectFieldStart("path");
                reply.json().writeStringField("word", why.path().get().views().toString());
                reply.strings("nodes", why.path().get().objects());
                reply.json().writeEndObject();
            }
        }

        @Override
        public void print(Format format, Writer out) throws IOException {
            String verdict = Prose.pair(pair) + " is certain" + (closed ? " in the closed domain. " : ". ")
                    + (why.tuples().isEmpty()
                            ? "It takes no tuple.\n"
                            : "These tuples suffice, and none of them can go:\n");
            String notes = "";
            if (!why.completeViews().isEmpty()) {
                notes = "It also rests on the completeness of " + Prose.views(why.completeViews())
                        + ": no tuples exist beyond those listed in the extension.\n";
            }
            notes += why.path().map(Proof::walk).orElse("The rewriting does not find it.\n");
            if (format == Format.DOT) {
                out.write(new Witness(why.tuples(), pair).dot((verdict + notes).strip()));
            } else {
                out.write(verdict + (why.tuples().isEmpty() ? "" : Prose.edges(why.tuples())) + notes);
            }
        }

        private static String walk(Explanation.RewritingPath path) {
            return "The rewriting finds it by the path " + path.views() + ", through "
                    + path.objects().stream().map(Prose::node).collect(Collectors.joining(", ")) + ".\n";
        }
    }

    private record Refutation(Pair pair, Explanation.NotCertain why, Graph extension) implements Result {
        @Override
        public void json(JsonReply reply) throws IOException {
            reply.json().writeBooleanField("certain", false);
            reply.edges("edges", why.database().edges());
            if (!why.merged().isEmpty()) {
                reply.mapping("merged", why.merged());
            }
        }

        @Override
        public void print(Format format, Writer out) throws IOException {
            String verdict = Prose.pair(pair)
                    + " is not certain. This database fits the extension, and the pair is no answer on it:\n";
            boolean fresh = why.database().nodes().stream().anyMatch(node -> extension.node(node) < 0);
            String notes = Prose.merged(why.merged())
                    + (fresh ? "The nodes that the extension does not name start with ?.\n" : "");
            Witness witness = Witness.of(why.database(), pair, why.merged());
            out.write(
                    format == Format.DOT
                            ? witness.dot((verdict + notes).strip())
                            : verdict + Prose.edges(witness.edges()) + notes);
        }
    }
}
