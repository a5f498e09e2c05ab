package consumer;

import org.pathlens.automata.Query;
import org.pathlens.losslessness.Analysis;
import org.pathlens.losslessness.Property;
import org.pathlens.losslessness.Verdict;
import org.pathlens.rewriting.ViewSet;

/** Prints two verdicts on views that lose nothing, though no rewriting finds an answer. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        ViewSet views = ViewSet.parse("v1 = a/b* \n v2 = a/c* \n v3 = b*/a|c*/a");
        Analysis analysis = Analysis.of(Query.parse("a/b*/a|a/c*/a"), views);
        System.out.println(describe(analysis, Property.LOSSLESS) + ", " + describe(analysis, Property.EXACT));
    }

    private static String describe(Analysis analysis, Property property) {
        Verdict verdict = analysis.check(property);
        return (verdict instanceof Verdict.Holds ? "" : verdict instanceof Verdict.Fails ? "not " : "maybe ") + property;
    }
}
