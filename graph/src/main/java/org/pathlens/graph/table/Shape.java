package org.pathlens.graph.table;

/** What a cell looks like. A header tends to differ in this from the cells below it. */
enum Shape {
    NUMBER,
    /** An IRI, with or without brackets, or a blank node. */
    IRI,
    /** Other text with a digit, a prefix or a path, such as Q42, ex:Dog or /c/en/dog. */
    CODE,
    WORD;

    static Shape of(String text) {
        if (Cells.isIri(text) || text.startsWith("_:") || text.startsWith("urn:") || text.contains("://")) {
            return IRI;
        }
        String rest = withoutDigits(text);
        if (rest.length() == text.length()) {
            return text.startsWith("/") || (text.indexOf(':') > 0 && text.indexOf(' ') < 0) ? CODE : WORD;
        }
        return switch (rest.startsWith("-") ? rest.substring(1) : rest) {
            case "", ".", ".e", ".e-", ".e+", ".E-", ".E+", "e-", "e+" -> NUMBER;
            default -> CODE;
        };
    }

    static String withoutDigits(String text) {
        StringBuilder rest = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                rest.append(text.charAt(i));
            }
        }
        return rest.toString();
    }

    /** Whether the text is a dictionary of attributes, as networkx or JSON writes it after an edge. */
    static boolean isAttributes(String text) {
        return text.equals("{}") || ((text.startsWith("{'") || text.startsWith("{\"")) && text.endsWith("}"));
    }
}
