package org.pathlens.formats.rdf;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.pathlens.automata.internal.RdfTerms;
import org.pathlens.graph.store.EdgeBatch;
import org.pathlens.graph.store.LineScanner;
import org.pathlens.graph.text.Bytes;

/**
 * The fast path of N-Triples, N-Quads and Turtle: lines with one statement whose terms are valid, and spelt as their
 * nodes are named. Anything else, right or wrong, is left to the careful readers. Each method takes the index at which a
 * part starts and returns the index behind it; {@link #ODD} goes in and out unchanged.
 *
 * @param quads whether a statement may name its graph
 * @param blankNodes whether blank nodes are named by their labels
 */
record NTriplesScanner(boolean quads, boolean blankNodes) implements LineScanner {
    private static final byte[] STRING_TYPE = ascii("^^" + RdfTerms.iri(RdfTerms.STRING));
    /** Only a tag may give a literal this type. */
    private static final byte[] TAGGED_TYPE = ascii("^^" + RdfTerms.iri(RdfTerms.RDF + "langString"));

    private static final byte[] ANONYMOUS = ascii(BlankNodes.ANONYMOUS);
    private static final boolean[] IN_SCHEME = alphanumericOr("+-.");
    private static final boolean[] IN_IRI = alphanumericOr("-._~:/?@!$&'()*+,;=");
    private static final boolean[] IN_LABEL = alphanumericOr("_-");

    @Override
    public int scan(byte[] bytes, int start, EdgeBatch batch) {
        int subject = spaces(bytes, start);
        int subjectEnd = resource(bytes, subject);
        if (subjectEnd == ODD) {
            return lineEnd(bytes, subject);
        }
        int predicate = spaces(bytes, subjectEnd);
        int predicateEnd = iri(bytes, predicate);
        if (predicateEnd == ODD) {
            return ODD;
        }
        int object = spaces(bytes, predicateEnd);
        int objectEnd;
        int end;
        if (bytes[object] == '"') {
            int stringEnd = string(bytes, object);
            end = suffix(bytes, stringEnd);
            objectEnd = is(STRING_TYPE, bytes, stringEnd, end) ? stringEnd : end;
        } else {
            objectEnd = resource(bytes, object);
            end = objectEnd;
        }
        end = spaces(bytes, end);
        if (quads && end != ODD && bytes[end] != '.') {
            end = spaces(bytes, resource(bytes, end));
        }
        int next = end == ODD || bytes[end] != '.' ? ODD : lineEnd(bytes, spaces(bytes, end + 1));
        if (next != ODD) {
            batch.edge(subject, subjectEnd, predicate + 1, predicateEnd - 1, object, objectEnd);
        }
        return next;
    }

    private int resource(byte[] bytes, int start) {
        if (bytes[start] != '_') {
            return iri(bytes, start);
        } else if (!blankNodes
                || bytes[start + 1] != ':'
                || bytes[start + 2] == '-'
                || is(ANONYMOUS, bytes, start, start + ANONYMOUS.length)) {
            return ODD;
        }
        int end = skip(IN_LABEL, bytes, start + 2);
        return end > start + 2 && (bytes[end] == ' ' || bytes[end] == '\t') ? end : ODD;
    }

    private static int iri(byte[] bytes, int start) {
        if (bytes[start] != '<' || !isLowerCase(bytes[start + 1])) {
            return ODD;
        }
        int i = skip(IN_SCHEME, bytes, start + 2);
        if (bytes[i] != ':') {
            return ODD;
        }
        boolean inFragment = false;
        for (i = skip(IN_IRI, bytes, i); bytes[i] != '>'; i = skip(IN_IRI, bytes, i + 1)) {
            int c = bytes[i] & 0xFF;
            if (c == '#' && !inFragment) {
                inFragment = true;
            } else if (c == '%'
                    ? !HexFormat.isHexDigit(bytes[i + 1]) || !HexFormat.isHexDigit(bytes[i + 2])
                    // From 0xEF on, some characters are not allowed.
                    : c < 0x80 || c >= 0xEF || isControl(bytes, i)) {
                return ODD;
            }
        }
        return i + 1;
    }

    private static int string(byte[] bytes, int start) {
        for (int i = start + 1; ; i++) {
            byte c = bytes[i];
            if (c == '"') {
                return i + 1;
            } else if (c == '\\' ? "\"\\tnr".indexOf(bytes[++i]) < 0 : isControl(bytes, i)) {
                return ODD;
            }
        }
    }

    /** A type, or the language in a tag. The rest of a longer tag makes its line odd. */
    private static int suffix(byte[] bytes, int start) {
        if (start != ODD && bytes[start] == '^') {
            int end = bytes[start + 1] == '^' ? iri(bytes, start + 2) : ODD;
            return is(TAGGED_TYPE, bytes, start, end) ? ODD : end;
        } else if (start == ODD || bytes[start] != '@') {
            return start;
        }
        int end = start + 1;
        while (isLowerCase(bytes[end])) {
            end++;
        }
        return end == start + 1 ? ODD : end;
    }

    /** An optional comment, and the line's end. */
    private static int lineEnd(byte[] bytes, int start) {
        int end = start;
        while (bytes[start] == '#' && bytes[end] != '\n' && bytes[end] != '\r') {
            end++;
        }
        int next = Bytes.skipLineEnd(bytes, end);
        return next < 0 ? ODD : next;
    }

    private static int spaces(byte[] bytes, int start) {
        int end = start;
        while (end != ODD && (bytes[end] == ' ' || bytes[end] == '\t')) {
            end++;
        }
        return end;
    }

    private static int skip(boolean[] members, byte[] bytes, int start) {
        int end = start;
        while (members[bytes[end] & 0xFF]) {
            end++;
        }
        return end;
    }

    /** Whether a character from U+0000 to U+001F or from U+007F to U+009F starts at an index. */
    private static boolean isControl(byte[] bytes, int index) {
        int c = bytes[index] & 0xFF;
        return c < ' ' || c == 0x7F || (c == 0xC2 && (bytes[index + 1] & 0xFF) < 0xA0);
    }

    private static boolean isLowerCase(byte c) {
        return c >= 'a' && c <= 'z';
    }

    private static boolean is(byte[] text, byte[] bytes, int start, int end) {
        return end - start == text.length && Arrays.equals(bytes, start, end, text, 0, text.length);
    }

    private static boolean[] alphanumericOr(String others) {
        boolean[] members = new boolean[256];
        for (int c = 0; c < 0x80; c++) {
            members[c] = Character.isLetterOrDigit(c) || others.indexOf(c) >= 0;
        }
        return members;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
