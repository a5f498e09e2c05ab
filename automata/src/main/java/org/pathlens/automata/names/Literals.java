package org.pathlens.automata.names;

import java.util.function.Supplier;
import org.pathlens.automata.InputException;

/** Reads literals as SPARQL and Turtle write them. */
public final class Literals {
    private Literals() {}

    static boolean atQuoted(Tokens tokens) {
        return tokens.peek() == '"' || tokens.peek() == '\'';
    }

    /** Takes a string with its tag or type, and returns the node's name. The supplier takes the type's IRI. */
    static String quoted(Tokens tokens, Supplier<String> datatype) {
        return withSuffix(string(tokens), tokens, datatype);
    }

    /** Takes a string in any of the four kinds of quotes, and returns its value. */
    static String string(Tokens tokens) {
        int start = tokens.position();
        String value = tokens.string(quotes(tokens));
        try {
            return whole(value);
        } catch (InputException fault) {
            throw tokens.error(start, fault.reason());
        }
    }

    /**
     * Returns the value of a literal.
     *
     * @throws InputException if it has a lone surrogate, which no encoding can write
     */
    public static String whole(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (Character.isSurrogate(value.charAt(i)) && Tokens.isLoneSurrogate(value, i)) {
                throw new InputException(
                        "a string holds " + Tokens.describe(value.charAt(i)) + ", which is half a character");
            }
        }
        return value;
    }

    /** The one or three quotes with which the next string starts. */
    static String quotes(Tokens tokens) {
        String three = tokens.peek() == '"' ? "\"\"\"" : "'''";
        return tokens.text().startsWith(three, tokens.position()) ? three : three.substring(2);
    }

    /** Takes the tag or the type after a string, if it has one, and returns the node's name. */
    static String withSuffix(String value, Tokens tokens, Supplier<String> datatype) {
        String text = tokens.text();
        int start = tokens.position();
        if (text.startsWith("^^", start)) {
            tokens.takeUpTo(start + 2);
            return RdfTerms.typed(value, datatype.get());
        } else if (!text.startsWith("@", start)) {
            return RdfTerms.typed(value, RdfTerms.STRING);
        }
        if (tagEnd(text, start) == start) {
            throw tokens.error(start, "a language tag starts with a letter");
        }
        return RdfTerms.tagged(value, tokens.takeUpTo(tagEnd(text, start)).substring(1));
    }

    /** The end of the language tag whose {@code @} is at the offset, or the offset. */
    public static int tagEnd(String text, int start) {
        int end = alphanumericEnd(text, start + 1, false);
        if (!text.startsWith("@", start) || end == start + 1) {
            return start;
        }
        while (text.startsWith("-", end) && alphanumericEnd(text, end + 1, true) > end + 1) {
            end = alphanumericEnd(text, end + 1, true);
        }
        return text.startsWith("--ltr", end) || text.startsWith("--rtl", end) ? end + "--ltr".length() : end;
    }

    /** The end of the number that starts at the offset, or the offset. A full stop without digits after it is left. */
    public static int numberEnd(String text, int start) {
        int first = signEnd(text, start);
        int integer = digitsEnd(text, first);
        int fraction = text.startsWith(".", integer) ? digitsEnd(text, integer + 1) : integer;
        if (integer == first && fraction <= integer + 1) {
            return start;
        }
        if (text.startsWith("e", fraction) || text.startsWith("E", fraction)) {
            int exponent = signEnd(text, fraction + 1);
            if (digitsEnd(text, exponent) > exponent) {
                return digitsEnd(text, exponent);
            }
        }
        return fraction > integer + 1 ? fraction : integer;
    }

    /** Whether the text is a number, true or false. */
    public static boolean isUnquoted(String text) {
        return text.equals("true") || text.equals("false") || (!text.isEmpty() && numberEnd(text, 0) == text.length());
    }

    /** The node's name for a number, true or false. */
    public static String unquoted(String text) {
        return RdfTerms.typed(text, typeOfUnquoted(text));
    }

    /** The IRI of the datatype of a number, true or false. */
    public static String typeOfUnquoted(String text) {
        String type = Character.isLetter(text.charAt(0))
                ? "boolean"
                : text.contains("e") || text.contains("E") ? "double" : text.contains(".") ? "decimal" : "integer";
        return RdfTerms.XSD + type;
    }

    private static int signEnd(String text, int start) {
        return text.startsWith("+", start) || text.startsWith("-", start) ? start + 1 : start;
    }

    private static int digitsEnd(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    private static int alphanumericEnd(String text, int start, boolean digits) {
        int end = start;
        while (end < text.length()
                && text.charAt(end) < 0x80
                && (Character.isLetter(text.charAt(end)) || (digits && Character.isDigit(text.charAt(end))))) {
            end++;
        }
        return end;
    }
}
