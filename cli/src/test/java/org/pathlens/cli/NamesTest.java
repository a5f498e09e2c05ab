package org.pathlens.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prefixes and other spellings carry between the data, the views, the query and the endpoints. */
class NamesTest {
    private static final String TURTLE = "@base <http://e/> . @prefix : <> . :rex a :Dog ; :likes <ball> .";

    @TempDir
    Path folder;

    private String views(String text) {
        return Run.file(folder, "views", text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                "rdf:type",
                "PREFIX r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> r:type",
                "!:likes",
                "!<likes>"
            })
    void aQueryUsesTheNamesOfTheData(String query) {
        Run.withInput(TURTLE, "eval", "-q", query, "-g", "-")
                .prints("<http://e/rex>\t<http://e/Dog>\n")
                .saysNothing();
        Run.withInput(TURTLE, "eval", "-q", query, "-g", "-", "--count").prints("1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<http://e/ball>", "http://e/ball", ":ball", "<ball>", "q:all", "v:ll"})
    void anEndpointMayHaveAnySpelling(String node) {
        String views = views("PREFIX v: <http://e/ba>");
        Run.withInput(TURTLE, "eval", "-q", "PREFIX q: <http://e/b> _", "-v", views, "-g", "-", "--to", node)
                .prints("<http://e/rex>\t<http://e/ball>\n")
                .saysNothing();
    }

    @Test
    void viewsUseTheNamesOfTheData() {
        String views = views("class k = {a, :likes}\nv = [k & !a]");
        Run.withInput(TURTLE, "materialize", "-v", views, "-g", "-").mentions("<http://e/rex>\tv\t<http://e/ball>\n");
    }

    @Test
    void declaredLabelsMatchTheDataInAnotherSpelling() {
        String views = views("labels rdf:type :likes");
        Run.withInput(TURTLE, "eval", "-q", "a|<http://e/likes>", "-v", views, "-g", "-", "--count")
                .prints("2\n");
        Run.of("contains", "-q", ":liks", "--other", "_", "-v", views).exits(2).says("the nearest is");
    }

    @Test
    void anExtensionMayAbbreviateItsViews() {
        String views = views("PREFIX ex: <http://e/>\nex:v = rdf:type");
        Run.withInput("x\tex:v\ty\n", "answer", "-q", "a", "-v", views, "-g", "-")
                .prints("x\ty\n");
        Run.batch(
                        "{'op':'answer','query':'a','views':'PREFIX ex: <http://e/>\\nex:v = rdf:type','edges':[['x','ex:v','y']]}")
                .mentions("[[\"x\",\"y\"]]");
        Run.of("check", "exact", "-q", "a", "-v", views, "--rewriting", "ex:v").exits(0);
    }

    @Test
    void theQuerysPrefixesCarryToTheViewsAndTheOther() {
        Run.of("check", "exact", "-q", "PREFIX e: <urn:> e:p", "-v", views("v = e:p"))
                .exits(0);
        Run.of("contains", "-q", "PREFIX e: <urn:> e:p", "--other", "e:p|q").exits(0);
        Run.of("contains", "-q", "PREFIX e: <urn:> e:p", "--other", "\"e:p\"").exits(1);
    }

    @Test
    void aMiddleDotIsASequenceUnlessTheWholeIsALabel() {
        String views = views("PREFIX e: <urn:>\nv = e:p·q");
        Run.of("check", "exact", "-q", "e:p/q", "-v", views).exits(0);
        Run.withInput("x\tv\ty\n", "answer", "-q", "_/_", "-v", views, "-g", "-")
                .prints("x\ty\n");
        Run.of("check", "exact", "-q", "<urn:p·q>", "-v", views).exits(0);
        Run.withInput("x\turn:p\ty\ny\tq\tz\n", "eval", "-q", "PREFIX e: <urn:> e:p·q", "-g", "-")
                .prints("x\tz\n");
    }

    @Test
    void aLabelOfTheGraphIsNotShortForAnything() {
        String table = "x\ta\ty\ny\trdf:type\tz\n";
        Run.withInput(table, "eval", "-q", "a", "-g", "-").prints("x\ty\n");
        Run.withInput(table, "answer", "-q", "a", "-v", views("a = a\nrdf:type = rdf:type"), "-g", "-")
                .prints("x\ty\n");
    }

    @Test
    void aFaultInTheQueryIsFoundBeforeTheGraphIsRead() {
        Run.of("eval", "-q", "e:p e:q", "-g", "missing.nt").exits(2).says("an operator is missing");
    }

    @Test
    void lenienceIsAnOptionAndAField() {
        String dump = Run.file(folder, "dump.nt", "<e:a> <e:p> <e:b c> .\n");
        Run.of("eval", "-q", "_", "-g", dump).exits(2).says("--lenient");
        Run.of("eval", "-q", "_", "-g", dump, "--lenient", "--to", "<e:b c>", "--count")
                .prints("1\n")
                .says("1 malformed IRI");
        Run.batch("{'op':'eval','query':'_','graph':['" + dump + "'],'lenient':true}")
                .mentions("<e:b c>");
    }
}
