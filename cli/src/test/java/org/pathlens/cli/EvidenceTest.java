package org.pathlens.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check --rewriting}, {@code crosscheck}, and the reasons of {@code explain}. */
class EvidenceTest {
    private static final String VIEWS = "first = a\nsecond = b\neither = a|b\n";
    private static final String TUPLES = "x,first,y\nx,second,y\ny,either,z\n";
    private static final String NESTED = "rule nest = a/nest?/b\nv = nest\n";

    @TempDir
    Path folder;

    private Run run(String command, String query, String views, String edges, String... options) {
        Stream<String> arguments = Stream.of(command, "-q", query, "-v", Run.file(folder, "views", views), "-g", "-");
        return Run.withInput(edges, Stream.concat(arguments, Stream.of(options)).toArray(String[]::new));
    }

    private static Run check(String criterion, String rewriting, String... options) {
        Stream<String> arguments = Stream.of("check", criterion, "-q", "a/a|b/b", "-v", "-", "--rewriting", rewriting);
        return Run.withInput(VIEWS, Stream.concat(arguments, Stream.of(options)).toArray(String[]::new));
    }

    @Test
    void aRewritingFailsByTheCriterionThatItsWitnessRefutes() {
        check("exact", "first/either", "--format", "json")
                .exits(1)
                .replies(
                        "{'status':'ok','holds':false,'witness':{'edges':[['x0','a','x1'],['x1','b','x2']],'from':'x0','to':'x2'},"
                                + "'word':'a/b','fails':'sound','false-word':'first/either'}");
        check("perfect", "first/first").exits(1).mentions("is not maximal").mentions("by second/second");
        check("exact", "first/first").exits(1).mentions("by the path b/b");
        check("maximal", "first/first", "--format", "dot").exits(1).mentions("[label=\"second\"]");
    }

    @Test
    void aRewritingMustBeOverTheViewsAndGoWithItsCriteria() {
        check("sound", "frist").exits(2).says("no view has the name frist").says("first");
        check("sound", "first/").exits(2).says("rewriting");
        check("lossless", "first").exits(2).says("check sound, maximal, exact or perfect");
        Run.withInput(VIEWS, "check", "sound", "-q", "a", "-v", "-").exits(2).says("needs --rewriting");
    }

    @Test
    void crosscheckGivesAPairOfEachGap() {
        run("crosscheck", "a/c|b/d|e", "va = a\nvb = b\neither = c|d", "x,a,y\nx,b,y\ny,c,z\nz,e,x", "--format", "json")
                .replies("{'status':'ok','counts':{'rewriting':0,'fragment':0,'certain':1,'query':2},'gaps':["
                        + "{'smaller':'fragment','larger':'certain','count':1,'pair':['x','z']},"
                        + "{'smaller':'certain','larger':'query','count':1,'pair':['z','x']}],'tuples':3,'dropped':0}");
    }

    @Test
    void crosscheckDropsTuplesOfAllViewsAndThenLeavesTheFragmentOut() {
        Run.batch("{'op':'crosscheck','query':'a','views':'exact v = a','edges':[['x','a','y']],'drop':1,'seed':-3}")
                .mentions("\"counts\":{\"rewriting\":0,\"fragment\":null,\"certain\":0,\"query\":1}")
                .mentions("\"tuples\":0,\"dropped\":1");
        run("crosscheck", "a", VIEWS, "x,a,y", "--drop", "30").exits(2).says("a share from 0 to 1");
        run("crosscheck", "a", VIEWS, "x,a,y", "--drop", "0.3", "--seed", "1.5")
                .exits(2)
                .says("a whole number");
        run("crosscheck", "a", VIEWS, "x,a,y", "--seed", "2").exits(2).says("--drop");
    }

    @Test
    void aSetThatReachesALimitCostsNoOther() throws IOException {
        Path page = folder.resolve("page.html");
        run(
                        "crosscheck",
                        "a/c|b/d|(e|f)*/e/(e|f){14}",
                        "va = a\nvb = b\neither = c|d\nve = e\nvf = f",
                        "x,a,y\nx,b,y\ny,c,z",
                        "--max-states",
                        "300",
                        "--html",
                        page.toString())
                .exits(3)
                .mentions("fragment   not found within the limits")
                .mentions("Here rewriting ⊂ certain = query.")
                .says("left open: fragment");
        assertTrue(Files.readString(page).contains("Limit reached for fragment"));
    }

    @Test
    void thePageHasAReasonForEachGapAndEscapesNames() throws IOException {
        Path page = folder.resolve("page.html");
        run(
                        "crosscheck",
                        "a/c|b/d|e",
                        "va = a\nvb = b\neither = c|d\nvague = e|f",
                        "<i>,a,y\n<i>,b,y\ny,c,z\nz,e,y",
                        "--html",
                        page.toString())
                .exits(0);
        String html = Files.readString(page);
        assertTrue(html.contains("If y -either-&gt; z is d, this walk answers: &lt;i&gt; -b-&gt; y -d-&gt; z"));
        assertTrue(html.contains("z -vague-&gt; y may be f"));
        assertFalse(html.contains("<code><i>"));
    }

    @Test
    void aProofAndChoicesHaveJsonAndADrawing() {
        run("explain", "a/a|b/b", VIEWS, TUPLES, "--from", "x", "--to", "z", "--format", "json")
                .mentions(
                        "\"proof\":{\"tuple\":[\"y\",\"either\",\"z\"],\"cases\":[{\"path\":\"a\",\"proof\":{\"word\":\"a/a\",");
        run("explain", "a/a|b/b", VIEWS, TUPLES, "--from", "x", "--to", "z", "--format", "dot")
                .mentions("label=\"If y -either-> z is b\"");
        run("explain", "a/a", VIEWS, TUPLES, "--from", "x", "--to", "z", "--format", "json")
                .mentions("\"choices\":[{\"tuple\":[\"y\",\"either\",\"z\"],\"path\":\"b\"}],\"edges\":");
    }

    @Test
    void textStaysShortWhereManyChoicesBlockAPair() {
        String fan = IntStream.range(0, 25)
                .mapToObj(i -> "x,either," + i + "\n" + i + ",first,z\n")
                .collect(Collectors.joining());
        run("explain", "a/a", VIEWS, fan, "--from", "x", "--to", "z")
                .mentions("25 choices block it")
                .mentions("  and 5 more;")
                .mentions("has 50 edges");
    }

    @Test
    void theEmptyPathIsACaseWhereNamesMayCoincide() {
        run(
                        "explain",
                        "a|b/c",
                        "va = a\nvb = b\nmaybe = c?",
                        "x,va,y\nx,vb,y\ny,maybe,z",
                        "--from",
                        "x",
                        "--to",
                        "z",
                        "--names",
                        "may-coincide")
                .mentions("If y -maybe-> z is the empty path, this walk answers: x -a-> y = z\n");
    }

    @Test
    void aProofThatIsTooLargeLeavesTheTuples() {
        run("explain", "a/a|b/b", VIEWS, TUPLES, "--from", "x", "--to", "z", "--max-cases", "1")
                .exits(0)
                .mentions("  y -either-> z\n")
                .mentions("too large to read");
    }

    @Test
    void aLimitInTheSearchForThePathIsNotTakenForItsAbsence() {
        Run run = run(
                "explain",
                "(a|b)*/(a/(a|b){16}/c|b/(a|b){16}/d)",
                "va = a\nvb = b\nvc = c",
                "x,va,x\nx,vb,x\nx,vc,z",
                "--from",
                "x",
                "--to",
                "z",
                "--max-states",
                "500");
        run.exits(0).mentions("(x, z) is certain.").mentions("Whether the rewriting finds it is not known");
        assertFalse(run.out().contains("does not find it"));
    }

    @Test
    void whatContextFreeViewsLeaveUndecidedIsNullAndNoLimit() {
        Run.withInput(
                        NESTED,
                        "analyze",
                        "-q",
                        "a+/b+",
                        "-v",
                        "-",
                        "--format",
                        "json",
                        "--html",
                        folder.resolve("page.html").toString())
                .exits(0)
                .mentions("\"fragment\":null,\"rewriting-equals-fragment\":null")
                .mentions("\"exact\":null,\"lossless\":null,\"perfect\":{\"status\":\"ok\",\"holds\":true}");
        Run.withInput(NESTED, "check", "linear", "-q", "a", "-v", "-").exits(2).says("context-free");
        run("crosscheck", "a+/b+", NESTED, "x,a,y\ny,a,z\nz,b,w", "--format", "json")
                .exits(0)
                .mentions("{\"rewriting\":1,\"fragment\":null,\"certain\":1,\"query\":2}");
    }
}
