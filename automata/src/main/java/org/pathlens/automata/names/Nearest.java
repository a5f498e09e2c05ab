package org.pathlens.automata.names;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * Finds the name that a mistyped one most likely meant. A likely slip is another case, a missing or wrong namespace, and
 * one edit in a local name of three characters or more, or two from eight. An edit adds, drops or changes a character, or
 * swaps two neighbours (Damerau's four errors). The time is the product of the two lengths for each candidate.
 */
public final class Nearest {
    /** Local names are compared by this many last characters. */
    private static final int COMPARED = 80;
    /** The most cells of distance tables to fill: a hint is not worth more time than this. */
    private static final long EFFORT = 50_000_000;

    private Nearest() {}

    /** A name in lower case, cut where its local part starts. An option's dashes count as its namespace. */
    private record Parts(String namespace, String local) {
        static Parts of(String name) {
            String bare = name.startsWith("<") && name.endsWith(">") ? name.substring(1, name.length() - 1) : name;
            bare = bare.toLowerCase(Locale.ROOT);
            int start = bare.startsWith("--") ? 2 : 0;
            for (char separator : new char[] {'/', '#', ':'}) {
                start = Math.max(start, bare.lastIndexOf(separator, bare.length() - 2) + 1);
            }
            start = Math.max(start, bare.length() - COMPARED);
            return new Parts(bare.substring(0, start), bare.substring(start));
        }
    }

    /** Returns the end of a message that names the nearest of the candidates; empty if none is a likely slip away. */
    public static String hint(String name, Collection<String> candidates, UnaryOperator<String> spelling) {
        Parts wanted = Parts.of(name);
        String best = null;
        int bestScore = Integer.MAX_VALUE;
        long effort = 0;
        for (String candidate : candidates) {
            Parts parts = Parts.of(candidate);
            int length = Math.max(wanted.local.length(), parts.local.length());
            int allowed = length < 3 ? 0 : length < 8 ? 1 : 2;
            effort += candidate.length() + 64L;
            if (Math.abs(wanted.local.length() - parts.local.length()) <= allowed) {
                effort += (long) length * length;
                int edits = distance(wanted.local, parts.local);
                int score = 2 * edits + (wanted.namespace.equals(parts.namespace) ? 0 : 1);
                if (edits <= allowed && score < bestScore) {
                    best = candidate;
                    bestScore = score;
                }
            }
            if (effort > EFFORT) {
                return best == null ? "" : "; a near one is " + spelling.apply(best);
            }
        }
        return best == null ? "" : "; the nearest is " + spelling.apply(best);
    }

    private static int distance(String left, String right) {
        int[] before = new int[right.length() + 1];
        int[] last = new int[before.length];
        int[] row = new int[before.length];
        Arrays.setAll(last, j -> j);
        for (int i = 1; i <= left.length(); i++) {
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = last[j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replaced, 1 + Math.min(last[j], row[j - 1]));
                if (i > 1
                        && j > 1
                        && left.charAt(i - 1) == right.charAt(j - 2)
                        && left.charAt(i - 2) == right.charAt(j - 1)) {
                    row[j] = Math.min(row[j], before[j - 2] + 1);
                }
            }
            int[] spare = before;
            before = last;
            last = row;
            row = spare;
        }
        return last[right.length()];
    }
}
