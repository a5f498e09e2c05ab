package org.pathlens.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswerTest {
    private static final String VIEWS = "first = a\nsecond = b\neither = a|b\n";
    private static final String TUPLES = "x,first,y\nx,second,y\ny,either,z\n";

    @TempDir
    Path folder;

    @Test
    void eachModeGivesItsOwnAnswers() {
        run("answer", "a/a|b/b", VIEWS, TUPLES).exits(0).prints("x\tz\n").saysNothing();
        run("answer", "a/a|b/b", VIEWS, TUPLES, "--mode", "rewriting").prints("");
        run("answer", "a/a|b/b", VIEWS, TUPLES, "--mode", "possible", "--count").prints("9\n");
    }

    @Test
    void domainAndNamesChangeWhatIsCertain() {
        run("answer", "a", "v = a?", "x,v,y").prints("x\ty\n");
        run("answer", "a", "v = a?", "x,v,y", "--names", "may-coincide").prints("");
        run("answer", "a", "v = a/a", "x,v,y").prints("");
        run("answer", "a", "v = a/a", "x,v,y", "--domain", "closed").prints("x\ty\n");
        run("answer", "a", "v = a", "x,v,y", "--domain", "closed", "--names", "may-coincide")
                .exits(2)
                .says("only in an open domain");
    }

    @Test
    void boundsAreTheAnswersIfNoLimitIsReached() {
        run("answer", "a/a|b/b", VIEWS, TUPLES, "--bounds")
                .exits(0)
                .prints("x\tz\n")
                .saysNothing();
        run("answer", "a/a|b/b", VIEWS, TUPLES, "--bounds", "--format", "json")
                .replies("{'status':'ok','pairs':[['x','z']],'undecided':[],'consistent':true}");
        run("answer", "a", VIEWS, TUPLES, "--bounds", "--mode", "possible", "--count", "--format", "json")
                .replies("{'status':'ok','count':9,'undecided':0,'consistent':true}");
        run("answer", "a", VIEWS, TUPLES, "--bounds", "--mode", "rewriting")
                .exits(2)
                .says("--bounds is for certain");
    }

    @Test
    void boundsSurviveALimit() {
        String views = "v = (a|b|c|d|e){3}\ncomplete w = a/a|b/b|c/c|d/d|e/e";
        run("answer", "a", views, "x,v,y", "--bounds", "--max-states", "20", "--format", "json")
                .exits(3)
                .mentions("\"pairs\":[],\"undecided\":[[\"x\",\"x\"],[\"x\",\"y\"],")
                .mentions("\"consistent\":null")
                .says("0 proved if any database fits, 4 undecided");
        run("answer", "a{50}", views, "x,v,y", "--bounds", "--max-states", "20", "--format", "json", "--from", "x")
                .exits(3)
                .mentions("\"pairs\":[],\"undecided\":2,\"consistent\":null");
    }

    @Test
    void aKnownDatabaseIsCheckedAndChangesNothing() {
        String fitting = Run.file(folder, "fitting.csv", "x,a,m\nm,a,y\n");
        String other = Run.file(folder, "other.csv", "x,a,y\n");
        run("answer", "a/a", "exact v = a/a", "x,v,y", "--database", fitting)
                .exits(0)
                .prints("x\ty\n");
        run("answer", "a/a", "exact v = a/a", "x,v,y", "--database", other)
                .exits(2)
                .says("does not give the tuple");
        run("explain", "a", "exact v = a/a", "x,v,y", "--database", other, "--from", "x", "--to", "y")
                .exits(2)
                .says("does not fit");
    }

    @Test
    void undefinedViewsAndObjectsAreErrors() {
        run("answer", "a", VIEWS, TUPLES + "z,frist,x\n")
                .exits(2)
                .says("standard input:4: a tuple of frist, but no view has that name; the nearest is first");
        run("answer", "a", VIEWS, TUPLES, "--from", "w").exits(2).says("--from: the graph has no node w");
        run("explain", "a", VIEWS, TUPLES, "--from", "x").exits(2).says("explain needs --to");
    }

    @Test
    void warnsOfWhatCannotBeUsed() {
        run("answer", "a", "complete v = a", "x,v,y", "--mode", "rewriting")
                .prints("")
                .says("ignores the tuples of v");
        run("answer", "knws", "v = knows", "x,v,y")
                .says("no view's definition has the label knws; the nearest is knows");
        run("answer", "a", "v = !b", "x,v,y").saysNothing();
    }

    @Test
    void anInconsistentExtensionNamesItsConflict() {
        run("answer", "a", "v = a\ncomplete w = a", "x,v,y", "--format", "json")
                .exits(4)
                .says("x -v-> y")
                .mentions("{\"status\":\"inconsistent\",\"message\":")
                .mentions("\"edges\":[[\"x\",\"v\",\"y\"]],\"complete-views\":[\"w\"]}");
    }

    @Test
    void explainsBothOutcomes() {
        run("explain", "a/a|b/b", VIEWS, TUPLES, "--from", "x", "--to", "z")
                .exits(0)
                .mentions("(x, z) is certain.")
                .mentions("  y -either-> z\n")
                .mentions("does not find it");
        run("explain", "a", VIEWS, TUPLES, "--from", "x", "--to", "y", "--format", "json")
                .replies(
                        "{'status':'ok','certain':true,'edges':[['x','first','y']],'complete-views':[],'path':{'word':'first','nodes':['x','y']},"
                                + "'proof':{'word':'a','walk':[{'tuple':['x','first','y'],'path':'a','from':'x','steps':'a','to':'y'}]}}");
        run("explain", "a", VIEWS, TUPLES, "--from", "y", "--to", "z")
                .exits(0)
                .mentions("(y, z) is not certain.")
                .mentions("  y -b-> z\n");
        run("explain", "a", VIEWS, TUPLES, "--from", "y", "--to", "z", "--format", "dot")
                .mentions("w0n0 -> w0n1 [label=\"b\"]");
        run("explain", "a", "v = a|b\ncomplete w = b", "x,v,y", "--from", "x", "--to", "y")
                .mentions("completeness of w");
    }

    @Test
    void printsTheTemplate() {
        Run.withInput("v = a", "template", "-q", "a", "-v", "-")
                .mentions("\"elements\":[[],[0],[1],[0,1]],\"sources\":[1,3],\"targets\":[0,1],")
                .mentions("\"v\":[[0,0],[0,1],[0,2],[0,3],[1,2],[1,3],");
        Run.withInput("v = a", "template", "-q", "a", "-v", "-", "--format", "dot")
                .mentions("e1 [label=\"{0}\\nsource\\ntarget\"")
                .mentions("e1 -> e2 [label=\"v\"]");
    }

    private Run run(String command, String query, String views, String tuples, String... options) {
        Stream<String> arguments = Stream.of(command, "-q", query, "-v", Run.file(folder, "views", views), "-g", "-");
        return Run.withInput(
                tuples, Stream.concat(arguments, Stream.of(options)).toArray(String[]::new));
    }
}
