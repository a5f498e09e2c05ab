package consumer;

import org.pathlens.automata.Query;
import org.pathlens.rewriting.Rewriting;
import org.pathlens.rewriting.ViewSet;

/** Prints a rewriting, with nothing but pathlens-rewriting and what that needs. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        ViewSet views = ViewSet.parse("e1 = a \n e2 = a/c*/b \n e3 = c");
        Rewriting rewriting = Rewriting.maximal(Query.parse("a/(b/a|c)*"), views);
        System.out.println(rewriting.toExpression().orElseThrow());
    }
}
