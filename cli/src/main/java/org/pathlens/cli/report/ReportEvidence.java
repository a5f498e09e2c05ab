package org.pathlens.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.pathlens.cli.output.Verdicts;
import org.pathlens.cli.output.Witness;
import org.pathlens.cli.system.Prose;
import org.pathlens.losslessness.Counterexample;
import org.pathlens.losslessness.Property;

/** The section of a {@link Report} that draws the counterexamples. */
final class ReportEvidence {
    /** The anchor of the counterexample to rewriting = fragment. The others have their property's name. */
    static final String FIRST_LINK = "rewriting-equals-fragment";

    private ReportEvidence() {}

    static Html of(Findings findings) {
        List<Html> cards = new ArrayList<>();
        findings.properties()
                .forEach((property, outcome) -> outcome.value()
                        .flatMap(Verdicts::counterexample)
                        .ifPresent(evidence -> {
                            if (evidence.loss().isPresent()) {
                                cards.add(0, loss(evidence));
                            } else {
                                cards.add(card(property, evidence));
                            }
                        }));
        findings.rewritingIsFragment()
                .value()
                .flatMap(Verdicts::counterexample)
                .ifPresent(evidence -> cards.add(firstLink(evidence)));
        return cards.isEmpty() ? Html.NONE : Html.of("""
                <section><h2>Counterexamples</h2>
                <p class='lead'>In each, a dashed arrow joins the pair in question. It is not an edge.</p>
                <div class='cards'>{}</div></section>""", cards);
    }

    private static Html card(Property property, Counterexample evidence) {
        return Html.of(
                "<article id='{}'><h3>Not {}</h3><p class='claim'>{}</p>{}</article>",
                property,
                property.toString().replace("perfect-on-full", "perfect on full extensions"),
                Verdicts.claim(property, evidence),
                figure(Witness.of(evidence), "missed", "not-" + property, "check " + property));
    }

    private static Html firstLink(Counterexample evidence) {
        return Html.of(
                """
                <article id='{}'><h3>The fragment exceeds the rewriting</h3>
                <p class='claim'>The fragment has the path {}, whose ends {} the rewriting does not find:</p>{}</article>""",
                FIRST_LINK,
                evidence.word().orElseThrow(),
                Prose.pair(evidence.pair()),
                figure(Witness.of(evidence), "missed", "beyond-rewriting", "analyze --format json"));
    }

    private static Html loss(Counterexample evidence) {
        Counterexample.Loss loss = evidence.loss().orElseThrow();
        String command = "check " + Property.LOSSLESS;
        return Html.of(
                """
                <article id='{}' class='wide'><h3>Not lossless</h3>
                <div class='cards'>
                <div><p class='claim'>{}</p>{}</div>
                <div><p class='claim'>{}</p>{}<p class='claim'>{}</p></div>
                </div>
                <div class='advice'><p>With these views added, nothing is lost:</p><ul class='views'>{}</ul></div>
                </article>""",
                Property.LOSSLESS,
                Verdicts.claim(Property.LOSSLESS, evidence),
                figure(Witness.of(evidence), "answer", "not-lossless", command),
                Verdicts.SECOND_CLAIM,
                figure(Witness.second(evidence), "no answer", "second-database", command),
                Prose.merged(loss.merged()).strip(),
                loss.suggestedViews().stream()
                        .map(view -> Html.of("<li><code>{}</code></li>", view))
                        .toList());
    }

    private static Html figure(Witness witness, String note, String name, String command) {
        return Figures.graph(witness.edges(), List.of(witness.pair()), note, name, command);
    }
}
