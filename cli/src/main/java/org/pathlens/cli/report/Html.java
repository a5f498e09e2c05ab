package org.pathlens.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.pathlens.formats.internal.Escapes;

/** Markup. Whatever is put into it that is not markup itself is escaped, so that users' names stay text. */
record Html(String markup) {
    static final Html NONE = new Html("");

    /** Puts a value for each {@code {}} of the template: markup, a list of values, a count, or else text. */
    static Html of(String template, Object... values) {
        String[] parts = template.split("\\{}", -1);
        if (parts.length != values.length + 1) {
            throw new IllegalArgumentException(values.length + " values for " + template);
        }
        StringBuilder markup = new StringBuilder(parts[0]);
        for (int i = 0; i < values.length; i++) {
            markup.append(markup(values[i])).append(parts[i + 1]);
        }
        return new Html(markup.toString());
    }

    private static String markup(Object value) {
        if (value instanceof Html html) {
            return html.markup();
        } else if (value instanceof List<?> items) {
            return items.stream().map(Html::markup).collect(Collectors.joining("\n"));
        } else if (value instanceof Number count) {
            return String.format(Locale.ROOT, "%,d", count.longValue());
        }
        return Escapes.printable(value.toString())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
