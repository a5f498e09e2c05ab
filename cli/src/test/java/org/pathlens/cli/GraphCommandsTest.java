package org.pathlens.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphCommandsTest {
    private static final String CHAIN = "x\tknows\ty\ny\tknows\tz\n";

    @TempDir
    Path folder;

    @Test
    void evalPrintsPairsInEachFormat() {
        Run.withInput(CHAIN, "eval", "-q", "knows+", "-g", "-")
                .exits(0)
                .prints("x\ty\nx\tz\ny\tz\n")
                .saysNothing();
        Run.withInput(CHAIN, "eval", "-q", "knows+", "-g", "-", "--to", "y", "--format", "csv")
                .prints("x,y\n");
        Run.withInput(CHAIN, "eval", "-q", "knows+", "-g", "-", "--from", "y", "--format", "json")
                .replies("{'status':'ok','pairs':[['y','z']]}");
        Run.withInput(CHAIN, "eval", "-q", "knows+", "-g", "-", "--count").prints("3\n");
    }

    @Test
    void evalWarnsOfWhatTheGraphLacks() {
        Run.withInput(CHAIN, "eval", "-q", "Knws*", "-g", "-", "--from", "w")
                .exits(0)
                .prints("w\tw\n")
                .says("no label Knws; the nearest is knows")
                .says("no node w");
        Run.withInput(CHAIN, "eval", "-q", "b", "-g", "-", "--quiet").saysNothing();
    }

    @Test
    void joinsFilesOfTwoAndThreeColumns() {
        String views = Run.file(folder, "v", "PREFIX ex: <http://e/?k=>\n");
        String pairs = Run.file(folder, "pairs.csv", "z,w\nw,u\n");
        String triples = Run.file(folder, "a=b.tsv", CHAIN);
        Run.of(
                        "eval",
                        "-q",
                        "knows/ex:a/ex:b",
                        "-v",
                        views,
                        "-g",
                        triples,
                        "-g",
                        "ex:a=" + pairs,
                        "-g",
                        "<http://e/?k=b>=" + pairs)
                .prints("y\tu\n");
    }

    @Test
    void csvHoldsNoFormulas() {
        String table = "=1+1\ta\t@x\n-5\ta\tb;=c\n";
        Run.withInput(table, "eval", "-q", "a", "-g", "-", "--format", "csv")
                .prints("'=1+1,'@x\n-5,\"b;=c\"\n")
                .says("apostrophe");
        Run.withInput(table, "eval", "-q", "a", "-g", "-").prints("=1+1\t@x\n-5\tb;=c\n");
    }

    @Test
    void oddNamesSurviveMaterializeAndReadingBack() {
        String views = Run.file(folder, "v", "\"a\\tview\" = a\n");
        String table = "\"t\tab\",a,\"\"\"quoted\"\"\"\n\" line\r\nend\",a,source\n";
        String extension = Run.withInput(table, "materialize", "-v", views, "-g", "-")
                .exits(0)
                .out();
        assertTrue(extension.startsWith("source\tlabel\ttarget\n"));
        Run.withInput(extension, "answer", "-q", "a", "-v", views, "-g", "-", "--format", "json")
                .replies("{'status':'ok','pairs':[['t\\tab','\\'quoted\\''],[' line\\r\\nend','source']]}");
    }

    @Test
    void readsViewsAndQueriesAsWindowsSavesThem() throws IOException {
        Path views = Files.write(
                folder.resolve("v"), "class ü =\u00A0{\"größe\u00A0x\"}\r\n".getBytes(StandardCharsets.UTF_16));
        Path query = Files.write(folder.resolve("q"), "ü\r\n".getBytes(StandardCharsets.ISO_8859_1));
        Run.withInput("x,größe x,y", "eval", "--query-file", query.toString(), "-v", views.toString(), "-g", "-")
                .prints("x\ty\n");
    }

    @Test
    void faultsNameTheFileAndLine() {
        String views = Run.file(folder, "bad.views", "v = a\nw = a b\n");
        Run.of("rewrite", "-q", "a", "-v", views).exits(2).says("bad.views:2:");
        Run.withInput(CHAIN, "eval", "-q", "a", "-g", "-", "-v", Run.file(folder, "v", "labels a\n"))
                .exits(2)
                .says("standard input:1: knows is not among");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<e:x> <e:p> \"a\\tß\"@de .\n",
                "# comment\n\n<e:x>\t<e:p>\t\"a\\u0009\\u00DF\"@de\t.\n",
                "@prefix e: <e:> .\ne:x e:p 'a\\tß'@de .",
                "PREFIX e: <e:>\ne:x e:p 'a\\tß'@de .",
                "<e:x>\n  <e:p> 'a\\tß'@de .",
                "<e:x>\t<e:p>\t\"a\\tß\"@de\n",
                "<e:x>, <e:p>, \"\"\"a\\tß\"\"@de\"\n"
            })
    void tellsRdfFromTablesOnStandardInput(String text) {
        Run.withInput(text, "eval", "-q", "<e:p>", "-g", "-").prints("<e:x>\t\"a\\tß\"@de\n");
    }

    @Test
    void blankNodesOfTwoFilesStayApart() {
        String first = Run.file(folder, "1.nt", "_:b <e:p> \"1\"^^<http://www.w3.org/2001/XMLSchema#string> .\n");
        String second = Run.file(folder, "2.TTL", "_:b <e:p> [], _:anon1, 1 .\n");
        Run.of(
                        "eval",
                        "-q",
                        "_",
                        "-g",
                        first,
                        "-g",
                        second,
                        "-g",
                        Run.file(folder, "empty.nt", ""),
                        "-g",
                        Run.file(folder, "empty.ttl", ""))
                .prints(
                        "_:b\t\"1\"\n_:b_2\t_:anon1\n_:b_2\t_:anon1_2\n_:b_2\t\"1\"^^<http://www.w3.org/2001/XMLSchema#integer>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<e:x> <e:p> .",
                "<e:x> <e:p> <e:y>",
                "<e:x> <e:p> \"a",
                "<e:x> rdf:type <e:y> .",
                "<e:x> <e:p> \"\\u12\" .",
                "<e:x> <e:p> \"a\\z\" .",
                "<e:x> <e:p> _:",
                "<e:x> <e:p> + .",
                "<e:x> <e:p> (.) ."
            })
    void malformedRdfIsRefusedWithItsLine(String line) {
        for (String format : List.of("ntriples", "turtle")) {
            Run.withInput("<e:x> <e:p> <e:y> .\n" + line, "eval", "-q", "_", "-g", "-", "--graph-format", format)
                    .exits(2)
                    .prints("")
                    .says("standard input:2:")
                    .says("not valid");
        }
    }
}
