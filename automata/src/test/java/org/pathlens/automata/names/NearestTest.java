package org.pathlens.automata.names;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestTest {
    @ParameterizedTest
    @CsvSource({
        "frist, second first, first",
        "Knws, likes knows, knows",
        "lh, UA LH, LH",
        "hypernim_, _hyponym hypernym, hypernym",
        "knows, <http://e/knows>, <http://e/knows>",
        "https://e/p#q, http://e/p#r http://e/p#q, http://e/p#q",
        "http://e/knws, http://f/knows http://e/knows, http://e/knows",
        "--form, --format --from, --from",
        "taxi, rail bus,",
        "a, b c,",
        "LH, LX UA,",
        "--top, --to-be --quiet,",
        "http://example.org/vocabulary/taxi, http://example.org/vocabulary/rail,"
    })
    void suggestsOnlyLikelySlips(String name, String candidates, String meant) {
        assertEquals(
                meant == null ? "" : "; the nearest is " + meant,
                Nearest.hint(name, List.of(candidates.split(" ")), same -> same));
    }
}
