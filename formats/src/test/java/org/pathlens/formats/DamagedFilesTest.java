package org.pathlens.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.pathlens.automata.InputException;
import org.pathlens.automata.names.RdfTerms;

class DamagedFilesTest {
    private static final Map<GraphFormat, String> SAMPLES = Map.of(
            GraphFormat.TRIG,
            """
            @prefix : <e:> . BASE <http://h/>
            :a :p [ a :C ; :q ( 1 'x'@en-GB ) ] , _:b .
            GRAPH <g> { [ :p "y"^^:t ] . :b :q '''z
            ''' , true }
            """,
            GraphFormat.RDF_XML,
            "<r:RDF xmlns:r='" + RdfTerms.RDF + "' xmlns:e='e:'> <e:C r:ID='a' > <e:p r:ID='s' > <e:D /> </e:p>"
                    + " <e:q r:parseType='Resource' > <r:li xml:lang='en' > x </r:li> </e:q> <e:p r:resource='b' />"
                    + " <e:l r:parseType='Collection' > <e:C e:n='1' /> </e:l> </e:C> </r:RDF>");

    private static final List<String> PIECES = List.of(
            "",
            ".",
            ";",
            ",",
            "{",
            "}",
            "{|",
            "|}",
            "{| :p :o |}",
            "[",
            "]",
            "(",
            ")",
            "<<",
            ">>",
            "'",
            "'''",
            "\\",
            "@",
            "^^",
            "#",
            "\n",
            "😀",
            "<e:x/>",
            "<x/>",
            "<r:Description/>",
            "<e:p>t</e:p>",
            "r:parseType='Literal'",
            "r:parseType='Resource'",
            "parseType='x'",
            "e:parseType='Literal'",
            "xml:base='%'",
            "xml:lang='a b'",
            "r:datatype='t'",
            "r:nodeID=''",
            "r:about='x'",
            "size='1'");

    record Slip(int place, boolean betweenTokens, String inserted, int deleted) {
        String applyTo(String text) {
            int at = place % text.length();
            at = betweenTokens ? Math.max(0, text.indexOf(' ', at)) : at;
            return text.substring(0, at)
                    + (betweenTokens ? " " : "")
                    + inserted
                    + text.substring(Math.min(text.length(), at + deleted));
        }
    }

    @Provide
    Arbitrary<List<Slip>> slips() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 1 << 20),
                        Arbitraries.of(true, true, false),
                        Arbitraries.of(PIECES),
                        Arbitraries.of(0, 0, 0, 1, 9))
                .as(Slip::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .withoutEdgeCases();
    }

    @Property(tries = 300)
    void lenienceChangesOnlyWhatIsRefusedAndSaysSo(@ForAll boolean xml, @ForAll("slips") List<Slip> slips) {
        GraphFormat format = xml ? GraphFormat.RDF_XML : GraphFormat.TRIG;
        String text = SAMPLES.get(format);
        for (Slip slip : slips) {
            text = slip.applyTo(text);
        }
        String strict = edges(Reading.strict(), format, text);
        Reading reading = Reading.lenient();
        String lenient = edges(reading, format, text);
        if (strict != null) {
            assertEquals(strict, lenient, text);
        } else if (lenient != null) {
            assertFalse(reading.warnings.isEmpty(), text);
        }
    }

    /** Null if the text is refused. */
    private static String edges(Reading reading, GraphFormat format, String text) {
        reading.reader = reading.reader.withFormat(format);
        try {
            return reading.read("g", text).edges();
        } catch (InputException refused) {
            assertEquals("g", refused.source(), text);
            return null;
        }
    }
}
