package org.pathlens.cli.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathlens.automata.Declarations;
import org.pathlens.automata.internal.Tokens;
import org.pathlens.cli.output.Language;
import org.pathlens.cli.output.Verdicts;
import org.pathlens.cli.system.Prose;
import org.pathlens.cli.system.Resources;
import org.pathlens.losslessness.Property;
import org.pathlens.losslessness.Verdict;
import org.pathlens.rewriting.View;

/** The findings of {@code analyze} as one page that needs no other file. Its skeleton is {@code report.html}. */
public final class Report {
    private static final String VIZ = "/META-INF/resources/webjars/viz.js/2.1.2/";
    private static final int TITLE_WIDTH = 48;
    private static final int VIEWS_IN_SIGHT = 12;

    private final Findings findings;

    private Report(Findings findings) {
        this.findings = findings;
    }

    public static String of(Findings findings) {
        Map<String, Html> slots = new Report(findings).slots();
        // In one pass, as a user's name may look like a slot.
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(Resources.text("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(
                        Objects.requireNonNull(slots.get(slot.group(1))).markup()));
    }

    /** A part of the findings, or the limit that it reached. */
    static <T> Html part(Outcome<T> outcome, Function<T, Html> found) {
        return outcome.value()
                .map(found)
                .orElseGet(() -> Html.of(
                        "<p class='note'><b>Limit reached:</b> {}.</p>",
                        outcome.limit().orElseThrow().getMessage()));
    }

    /** A list whose items past the first few are folded away. */
    static Html folded(String style, List<Html> items, int inSight) {
        int shown = Math.min(items.size(), inSight);
        Html rest = shown == items.size()
                ? Html.NONE
                : Html.of(
                        "<details><summary>{} more</summary><ul class='{}'>{}</ul></details>",
                        items.size() - shown,
                        style,
                        items.subList(shown, items.size()));
        return Html.of("<ul class='{}'>{}</ul>{}", style, items.subList(0, shown), rest);
    }

    private Map<String, Html> slots() {
        String query = Tokens.onOneLine(findings.query().toString());
        String title = Prose.cut(query, TITLE_WIDTH, "…");
        String wrapper = Resources.text(VIZ + "viz.js");
        String notice = wrapper.substring("/*".length(), wrapper.indexOf("*/")).strip();
        return Map.ofEntries(
                Map.entry("title", Html.of("{}", title)),
                Map.entry("summary", Html.of("{}", summary())),
                Map.entry("problem", problem(title.equals(query))),
                Map.entry("chain", chain()),
                Map.entry("properties", properties()),
                Map.entry("rewriting", language(findings.rewriting(), "rewriting", "rewrite")),
                Map.entry("fragment", language(findings.fragment(), "fragment", "fragment")),
                Map.entry("evidence", ReportEvidence.of(findings)),
                Map.entry("answers", findings.answers().map(ReportAnswers::of).orElse(Html.NONE)),
                Map.entry("version", Html.of("{}", Resources.text("version.txt").strip())),
                Map.entry("licence", Html.of("{}\n\n{}", notice, Resources.text(VIZ + "LICENSE"))),
                Map.entry("style", new Html(Resources.text("report.css"))),
                Map.entry("script", new Html(Resources.text("report.js"))),
                Map.entry("graphviz", new Html(Resources.text(VIZ + "lite.render.js"))));
    }

    private String summary() {
        String views = switch (standing(Property.LOSSLESS)) {
            case HOLDS -> "The views lose no answer of this query.";
            case FAILS -> "The views lose answers of this query.";
            case OPEN -> "Whether the views lose answers of this query was not decided.";
        };
        String exact = switch (standing(Property.EXACT)) {
            case HOLDS -> "The rewriting is exact";
            case FAILS ->
                standing(Property.NONEMPTY) == Standing.FAILS ? "The rewriting is empty" : "The rewriting is not exact";
            case OPEN -> "Whether the rewriting is exact was not decided";
        };
        String perfect = switch (standing(Property.PERFECT)) {
            case HOLDS -> "; it finds every certain answer.";
            case FAILS -> "; on some extension it misses a certain answer.";
            case OPEN -> "; whether it finds every certain answer was not decided.";
        };
        return views + " " + exact + perfect;
    }

    private Html problem(boolean queryIsTitle) {
        List<View> views = findings.views().views();
        List<Html> lines = views.stream()
                .map(view -> Html.of(
                        "<li><code>{}<b>{}</b> = {}</code></li>",
                        view.assumption() == View.Assumption.SOUND
                                ? ""
                                : view.assumption().name().toLowerCase(Locale.ROOT) + " ",
                        Tokens.spell(view.name()),
                        view.definition()))
                .toList();
        List<Html> rows = new ArrayList<>();
        if (!queryIsTitle) {
            rows.add(row("Query", Html.of("<code class='expression'>{}</code>", findings.query())));
        }
        rows.add(row("Views", views.isEmpty() ? Html.of("none") : folded("views", lines, VIEWS_IN_SIGHT)));
        List<Html> declarations = declarations();
        if (!declarations.isEmpty()) {
            rows.add(row("Declared", folded("views", declarations, VIEWS_IN_SIGHT)));
        }
        if (views.stream().anyMatch(View::isComplete)) {
            rows.add(row("Note", Html.of("The chain and the properties take every view to be sound.")));
        }
        return Html.of("{}", rows);
    }

    private static Html row(String name, Html content) {
        return Html.of("<dt>{}</dt><dd>{}</dd>", name, content);
    }

    private List<Html> declarations() {
        Declarations declared = findings.views().declarations();
        Function<Collection<String>, String> labels =
                all -> Prose.list(all.stream().map(declared::spell).toList());
        List<String> lines = new ArrayList<>();
        declared.prefixes().forEach((prefix, iri) -> lines.add("PREFIX " + prefix + ": <" + iri + ">"));
        declared.labels().ifPresent(all -> lines.add("labels " + labels.apply(all)));
        declared.classes().forEach((name, members) -> lines.add("class " + name + " of " + labels.apply(members)));
        return lines.stream()
                .map(line -> Html.of("<li><code>{}</code></li>", line))
                .toList();
    }

    private Html chain() {
        return Html.of(
                "{}",
                List.of(
                        term("rewriting", "found along one path of view tuples"),
                        link(findings.rewritingIsFragment(), ReportEvidence.FIRST_LINK),
                        term("fragment", "certain from one path of the database"),
                        link(findings.verdict(Property.LINEAR), Property.LINEAR.toString()),
                        term("certain", "true in every database that fits the tuples"),
                        link(findings.verdict(Property.LOSSLESS), Property.LOSSLESS.toString()),
                        term("query", "true in the database itself")));
    }

    private static Html term(String name, String meaning) {
        return Html.of("<div class='term'><b>{}</b><span>{}</span></div>", name, meaning);
    }

    private static Html link(Outcome<Verdict> outcome, String anchor) {
        Standing standing = Standing.of(outcome);
        return Html.of(
                "<div class='link {}'><b>{}</b><span>{}</span></div>",
                style(standing),
                standing.sign,
                leadingTo(outcome, anchor, standing.signMeaning));
    }

    private Html properties() {
        List<Html> rows = new ArrayList<>();
        findings.properties()
                .forEach((property, outcome) -> rows.add(
                        property(property.toString(), outcome, verdict -> Verdicts.meaning(property, verdict))));
        // The chain's first link is no property, but if it is open the reader must learn why.
        if (findings.rewritingIsFragment().limit().isPresent()) {
            rows.add(property("rewriting = fragment", findings.rewritingIsFragment(), verdict -> ""));
        }
        return Html.of("{}", rows);
    }

    private static Html property(String name, Outcome<Verdict> outcome, Function<Verdict, String> meaning) {
        Standing standing = Standing.of(outcome);
        return Html.of(
                "<tr><th scope='row'>{}</th><td><span class='verdict {}'>{}</span></td><td>{}</td></tr>",
                name,
                style(standing),
                leadingTo(outcome, name, standing.word),
                outcome.value()
                        .map(meaning)
                        .orElseGet(() -> outcome.limit().orElseThrow().getMessage()));
    }

    /** The text, as a link to the counterexample if there is one. */
    private static Html leadingTo(Outcome<Verdict> outcome, String anchor, String text) {
        return outcome.value().flatMap(Verdicts::counterexample).isPresent()
                ? Html.of("<a href='#{}'>{}</a>", anchor, text)
                : Html.of("{}", text);
    }

    private static Html language(Outcome<Language> outcome, String name, String command) {
        return part(
                outcome,
                language -> Html.of(
                        "{}{}",
                        language.expression()
                                .map(text -> Html.of("<code class='expression'>{}</code>", text))
                                .orElse(Html.of("<p class='note'>Its expression is too long to read.</p>")),
                        Figures.automaton(language.automaton(), name, command + " --format dot")));
    }

    private Standing standing(Property property) {
        return Standing.of(findings.verdict(property));
    }

    private static String style(Standing standing) {
        return standing.name().toLowerCase(Locale.ROOT);
    }
}
