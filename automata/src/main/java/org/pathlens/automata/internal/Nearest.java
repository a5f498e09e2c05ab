package org.pathlens.automata.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Finds the name that a mistyped one most likely meant, by edit distance without regard to case. */
public final class Nearest {
    /** Names are compared by this many last characters, which is where IRIs differ. */
    private static final int COMPARED = 80;
    /** The most cells of distance tables to fill: a hint is not worth more time than this. */
    private static final long EFFORT = 50_000_000;

    private Nearest() {}

    /** Returns the end of a message that names the nearest of the candidates; empty if there are none. */
    public static String hint(String name, Collection<String> candidates, UnaryOperator<String> spelling) {
        String wanted = key(name);
        String best = null;
        int bestDistance = Integer.MAX_VALUE;
        long effort = 0;
        for (String candidate : candidates) {
            String key = key(candidate);
            // A name that lacks only its namespace is as near as one with a letter wrong.
            boolean local = key.endsWith("/" + wanted) || key.endsWith("#" + wanted);
            int distance = local ? 1 : distance(wanted, key);
            if (distance < bestDistance) {
                best = candidate;
                bestDistance = distance;
            }
            effort += (key.length() + 8L) * (wanted.length() + 8L);
            if (effort > EFFORT) {
                return bestDistance <= 2 && best != null ? "; a near one is " + spelling.apply(best) : "";
            }
        }
        return best == null ? "" : "; the nearest is " + spelling.apply(best);
    }

    private static String key(String name) {
        int end = name.endsWith(">") ? name.length() - 1 : name.length();
        return name.substring(Math.max(0, end - COMPARED), end).toLowerCase(Locale.ROOT);
    }

    private static int distance(String left, String right) {
        int[] row = new int[right.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= left.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[right.length()];
    }
}
