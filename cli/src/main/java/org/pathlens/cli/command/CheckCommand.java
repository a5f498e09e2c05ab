package org.pathlens.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pathlens.automata.InputException;
import org.pathlens.cli.input.Inputs;
import org.pathlens.cli.output.JsonReply;
import org.pathlens.cli.output.Result;
import org.pathlens.cli.output.Verdicts;
import org.pathlens.cli.output.Witness;
import org.pathlens.cli.request.Format;
import org.pathlens.cli.request.Option;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.Status;
import org.pathlens.losslessness.Counterexample;
import org.pathlens.losslessness.Property;
import org.pathlens.losslessness.Verdict;

/** {@code check}: one property, with its evidence. */
record CheckCommand(Property property, Verdict verdict) implements Result {
    static Result run(Inputs inputs) {
        if (inputs.request().has(Option.REWRITING)) {
            return CandidateCommand.run(inputs);
        }
        String name = inputs.request().choice(Option.PROPERTY);
        Property property = Arrays.stream(Property.values())
                .filter(each -> each.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("check " + name + " needs "
                        + inputs.request().spell(Option.REWRITING) + ", the rewriting to judge"));
        return new CheckCommand(property, Verdicts.decided(inputs.analysis().check(property, inputs.budget())));
    }

    @Override
    public Status status() {
        return verdict instanceof Verdict.Holds ? Status.OK : Status.DOES_NOT_HOLD;
    }

    @Override
    public void json(JsonReply reply) throws IOException {
        Verdicts.json(verdict, reply);
    }

    @Override
    public void print(Format format, Writer out) throws IOException {
        String headline = property + (status() == Status.OK ? " holds: " : " fails: ")
                + Verdicts.meaning(property, verdict) + ".";
        Map<String, Witness> pictures = new LinkedHashMap<>();
        String advice = "";
        Counterexample evidence = Verdicts.counterexample(verdict).orElse(null);
        if (evidence != null) {
            pictures.put(Verdicts.claim(property, evidence), Witness.of(evidence));
            if (evidence.loss().isPresent()) {
                Counterexample.Loss loss = evidence.loss().get();
                pictures.put(Verdicts.SECOND_CLAIM, Witness.second(evidence));
                advice = Prose.merged(loss.merged()) + "With these views added, nothing is lost:\n"
                        + Prose.lines(loss.suggestedViews());
            }
        }
        if (format == Format.DOT) {
            out.write(Witness.dot(pictures, (headline + "\n" + advice).strip()));
            return;
        }
        out.write(headline + "\n" + Witness.text(pictures) + advice);
    }
}
