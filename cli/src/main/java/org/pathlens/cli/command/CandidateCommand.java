package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pathlens.automata.InputException;
import org.pathlens.automata.Query;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.Verdicts;
import org.pathlens.cli.output.Witness;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.request.Request;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.Status;
import org.pathlens.losslessness.Candidate;
import org.pathlens.losslessness.Counterexample;
import org.pathlens.losslessness.Criterion;
import org.pathlens.losslessness.Judgement;
import org.pathlens.losslessness.Property;

/** {@code check --rewriting}: one criterion of a given rewriting, with a counterexample. */
record CandidateCommand(Criterion criterion, Judgement judgement) implements Result {
    static Result run(Inputs inputs) {
        return run(inputs.overViews(Option.REWRITING, Query::parse), inputs);
    }

    static Result run(Query rewriting, Inputs inputs) {
        Request request = inputs.request();
        String name = request.choice(Option.PROPERTY);
        Criterion criterion = Arrays.stream(Criterion.values())
                .filter(each -> each.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(name + " is not asked of a given rewriting; with "
                        + request.spell(Option.REWRITING) + ", check sound, maximal, exact or perfect"));
        inputs.warnings().emptyViews(inputs.query(), inputs.views());
        inputs.warnings().takenAsSound(inputs.views(), request.command());
        Judgement judgement =
                Candidate.of(inputs.query(), inputs.views(), rewriting).check(criterion, inputs.budget());
        Verdicts.decided(judgement.verdict());
        return new CandidateCommand(criterion, judgement);
    }

    @Override
    public Status status() {
        return judgement.holds() ? Status.OK : Status.DOES_NOT_HOLD;
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        Verdicts.json(judgement.verdict(), reply);
        if (!judgement.holds()) {
            reply.json().writeStringField("fails", judgement.basis().toString());
        }
        if (judgement.falseWord().isPresent()) {
            reply.json()
                    .writeStringField("false-word", judgement.falseWord().get().toString());
        }
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        Map<String, Witness> pictures = new LinkedHashMap<>();
        judgement.counterexample().ifPresent(evidence -> pictures.put(claim(evidence), Witness.of(evidence)));
        String headline = criterion + (judgement.holds() ? " holds: " + merit() : " fails: " + fault()) + ".";
        out.write(format == Format.DOT ? Witness.dot(pictures, headline) : headline + "\n" + Witness.text(pictures));
    }

    private String merit() {
        return switch (criterion) {
            case SOUND -> "the given rewriting finds only answers of the query";
            case MAXIMAL -> "the given rewriting is sound, and finds all that any sound one does";
            case EXACT -> "on full extensions, the given rewriting finds just the answers of the query";
            case PERFECT -> "on every extension, the given rewriting finds just the certain answers";
        };
    }

    private String fault() {
        String rewriting = "the given rewriting "
                + (judgement.basis() == criterion ? "" : "is not " + judgement.basis() + ", as it ");
        return rewriting
                + switch (judgement.basis()) {
                    case SOUND -> "finds pairs that are no answers of the query";
                    case MAXIMAL -> "misses pairs that the maximal rewriting finds";
                    case EXACT -> "misses answers of the query";
                    case PERFECT -> "misses a certain answer on some extension";
                };
    }

    private String claim(Counterexample evidence) {
        String pair = Prose.pair(evidence.pair());
        return switch (judgement.basis()) {
            case SOUND ->
                "From this database's view tuples it finds " + pair + ", by "
                        + judgement.falseWord().orElseThrow() + ", which is no answer:";
            case MAXIMAL ->
                "On this extension the maximal rewriting finds " + pair + ", by "
                        + evidence.word().orElseThrow() + ", and the given one does not:";
            case EXACT -> Verdicts.claim(Property.EXACT, evidence);
            case PERFECT -> Verdicts.claim(Property.PERFECT, evidence);
        };
    }
}
