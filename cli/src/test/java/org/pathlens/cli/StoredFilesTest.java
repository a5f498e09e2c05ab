package org.pathlens.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files that a release wrote or read still give the pairs that it gave, in its order. The results, and the tables under the
 * header that materialize writes, are that release's own output, and must never be made again by a later one.
 */
class StoredFilesTest {
    private static final Path STORED = Path.of("src/test/resources/releases/0.1.0");

    static List<String> results() throws IOException {
        return Files.readAllLines(STORED.resolve("results.jsonl"));
    }

    @ParameterizedTest
    @MethodSource("results")
    void giveTheSamePairs(String line) {
        JsonObject then = JSON.parse(line);
        Run now = Run.of(
                        "answer",
                        "--format=json",
                        "--query=" + then.getString("query"),
                        "--mode=" + then.getString("mode"),
                        "--views=" + STORED.resolve(then.getString("views")),
                        "--graph=" + STORED.resolve(then.getString("extension")))
                .exits(0);
        assertEquals(then.get("pairs"), JSON.parse(now.out()).get("pairs"));
    }
}
