package org.pathlens.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathlens.automata.Budget;
import org.pathlens.automata.InputException;
import org.pathlens.automata.LimitException;

class TablesTest {
    private static final List<Edge> EDGES =
            List.of(new Edge("007", "größe", "New York"), new Edge("New York", "b", "7"));
    private static final String TABLE = "source\tlabel\ttarget\n007\tgröße\tNew York\nNew York\tb\t7\n";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                TABLE,
                "007\tgröße\tNew York\nNew York\tb\t7",
                "007,größe,New York\r\nNew York,b,7\r\n",
                "007;größe;New York\rNew York;b;7\r",
                "007, größe, \"New York\"\n \"New York\" , b, 7\n",
                "\"from\",\"to\",\"type\"\n\"007\",\"New York\",\"größe\"\n\"\",\"\",\"\"\n\"New York\",\"7\",\"b\"\n",
                "\n\n007,größe,New York,\n,,\n   \nNew York,b,7,\n",
                "Routes, 2024\n\nOBJECT;Predicate ;Subject\nNew York;größe;007\n7;b;New York\n",
                "sep=;\nsource;label;target\n007;größe;New York\nNew York;b;7\n",
                ",source,label,target,note\n0,007,größe,New York,\"a, b\"\n1,New York,b,7\n",
                "from,to,type,source\n007,New York,größe,web\nNew York,7,b,web\n",
                "# exported\n007\u00A0\tgro\u0308ße\tNew\u00A0York\n\uFEFFNew York\tb\t7\n"
            })
    void readsTablesAsPeopleSaveThem(String table) throws IOException {
        assertEquals(EDGES, read(table.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithAndWithoutAMarkOrGzip(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + TABLE).getBytes(Charset.forName(charset));
            assertEquals(EDGES, read(bytes));
            assertEquals(EDGES, read(gzip(bytes)));
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void readsWindows1252ThatShowsOnlyLate() throws IOException {
        List<Edge> edges = read(("x\ta\ty\n".repeat(50_000) + "é\t€\tß\n".repeat(50_000)).getBytes(WINDOWS));
        assertEquals(List.of(new Edge("x", "a", "y"), new Edge("é", "€", "ß")), edges);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).startsWith("t:50001: not UTF-8, so read as Windows-1252"), warnings.get(0));
    }

    @Test
    void refusesMixedAndForeignEncodings() throws IOException {
        byte[] unicode = "é\ta\ty\n".getBytes(UTF_8);
        byte[] windows = "é\ta\ty\n".getBytes(WINDOWS);
        assertRefused(join(unicode, windows), 2, "mixes encodings");
        assertRefused(join(windows, unicode), 2, "looks like UTF-8");
        assertRefused("Москва\ta\ty\n".getBytes(Charset.forName("windows-1251")), 1, "neither UTF-8 nor");
        assertRefused(new byte[] {'P', 'K', 3, 4, 0}, 0, "workbook");
        assertRefused("x\ta\ty\n学校\ta\t北京\n".getBytes(Charset.forName("GBK")), 2, "or has another one");
        assertRefused(new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 0, 13, 'I', 'H', 0, 0}, 0, "binary data");
        assertRefused(new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 4}, 0, "zstd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32LE"})
    void refusesTextThatEndsWithinACharacter(String charset) {
        byte[] bytes = "x\ta\ty\nx\ta\t東".getBytes(Charset.forName(charset));
        assertRefused(Arrays.copyOf(bytes, bytes.length - 1), 2, "cut short");
    }

    @Test
    void readsUtf16WithFewAsciiCharacters() throws IOException {
        String name = "一東京都".repeat(30);
        for (String charset : List.of("UTF-16LE", "UTF-16BE")) {
            byte[] bytes = (name + "\t線\t" + name + "\n").getBytes(Charset.forName(charset));
            assertEquals(List.of(new Edge(name, "線", name)), read(bytes));
        }
    }

    @Test
    void refusesGzipThatIsCutOrFollowedByOtherBytes() throws IOException {
        byte[] packed = gzip(TABLE.getBytes(UTF_8));
        for (int length = 2; length < packed.length; length++) {
            assertRefused(Arrays.copyOf(packed, length), 0, "cut short");
        }
        assertRefused(join(packed, "x\ta\ty\n".getBytes(UTF_8)), 0, "follow its end");
        for (int zeros : new int[] {1, 512, 200_000}) {
            byte[] padded = Arrays.copyOf(packed, packed.length + zeros);
            assertEquals(EDGES, read(padded));
            assertRefused(join(padded, new byte[] {1}), 0, "follow its end");
        }
    }

    @Test
    void readsGzipMembersThatArriveApart() throws IOException {
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(gzip("007\tgröße\tNew York\n".getBytes(UTF_8))),
                new ByteArrayInputStream(gzip("New York\tb\t7\n".getBytes(UTF_8))));
        Graph.Builder graph = Graph.builder();
        TableReader.into(graph, Budget.standard()).read(members, "t");
        assertEquals(EDGES, graph.build().edges());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            x,a,y/y,b                           ! 2 ! found only
            x,a,y/y,b,z,1                       ! 2 ! 4 cells
            x,a,y,1/y,b,z,1                     ! 1 ! add a header
            source,label,target/x,a,Doe, J.     ! 2 ! the header has 3
            source,label,target/x,,y            ! 2 ! the label (cell 2) is missing
            Routes/x,a,y                        ! 1 ! a title needs a header
            x,a,y/source,label,target           ! 1 ! an edge or a title
            source,weight,target/x,1,y          ! 1 ! names no label column
            start,edge,end/end,edge,x           ! 1 ! a header or an edge
            src,rel,view,dst/x,a,b,y            ! 1 ! could both hold the label
            x,a,y/y,"b,z/z,b,x                  ! 2 ! never closed
            x,a,y/"Al" B,b,z                    ! 2 ! after its closing quote
            x,a,y/# y,b,z                       ! 2 ! a comment or an edge
            1,5;a;2,5                           ! 1 ! both commas and semicolons
            x:a:y                               ! 1 ! separated by tabs
            """)
    void namesTheLineAndCauseOfAnAmbiguity(String table, int line, String cause) {
        assertRefused(table.replace('/', '\n').getBytes(UTF_8), line, cause);
    }

    @Test
    void saysWhatItSkippedOrDoubted() throws IOException {
        read(("Routes\n" + TABLE).getBytes(UTF_8));
        read(("Von,Art,Nach\n" + "x,a,y\n".repeat(9)).getBytes(UTF_8));
        assertEquals(2, warnings.size());
        assertTrue(warnings.get(0).startsWith("t:1: skipped what stands above the header"), warnings.get(0));
        assertTrue(warnings.get(1).startsWith("t:1: read \"Von\", \"Art\", \"Nach\" as an edge"), warnings.get(1));
    }

    @Test
    void keepsTheQuotesOfRdfLiterals() throws IOException {
        assertEquals(
                List.of(new Edge("<e:x>", "e:p", "\"a\""), new Edge("<e:x>", "e:p", "\"\\\"b\\\"\"@en")),
                read("?s\t?p\t?o\n<e:x>\t<e:p>\t\"a\"\n<e:x>\t<e:p>\t\"\\\"b\\\"\"@en\n".getBytes(UTF_8)));
        assertRefused(
                ("x\ta\ty\n".repeat(20_000) + "<e:x>\ta\t\"b\"\n").getBytes(UTF_8),
                20_001,
                "a literal or a quoted cell");
    }

    @Test
    void readsPairsUnderAGivenLabel() throws IOException {
        Graph.Builder graph = Graph.builder();
        TableReader reader = TableReader.into(graph, Budget.standard()).withLabel("v");
        reader.read(new ByteArrayInputStream("To;From\ny;x\n".getBytes(UTF_8)), "t");
        reader.read(new ByteArrayInputStream("y\tz\n".getBytes(UTF_8)), "t");
        assertEquals(
                List.of(new Edge("x", "v", "y"), new Edge("y", "v", "z")),
                graph.build().edges());
    }

    @Test
    void obeysTheBudget() {
        TableReader reader = TableReader.into(Graph.builder(), Budget.standard().withCancellation(() -> true));
        assertThrows(LimitException.class, () -> reader.read(new ByteArrayInputStream(TABLE.getBytes(UTF_8)), "t"));
    }

    @Property(tries = 1000)
    void readsBackWhatItWrote(@ForAll("edges") List<Edge> edges) throws IOException {
        StringWriter table = new StringWriter();
        TableWriter.write(Graph.of(edges), table);
        assertEquals(Set.copyOf(edges), Set.copyOf(read(table.toString().getBytes(UTF_8))), table.toString());
    }

    @Provide
    Arbitrary<List<Edge>> edges() {
        Arbitrary<String> terms = Arbitraries.of(
                "<e:x>", "_:b", "\"a\"", "\"a\"@en", "\"a\\\"\"", "\"\"", "source", "label", "target", "x");
        Arbitrary<String> odd = Arbitraries.strings()
                .withChars("\t\n\r\"\\ ,;#e\u0301\u00A0\uFEFF\0")
                .ofMaxLength(4);
        return Arbitraries.oneOf(
                edges(terms, Arbitraries.just("label")),
                edges(Arbitraries.oneOf(terms, odd), Arbitraries.oneOf(terms, odd)));
    }

    private static Arbitrary<List<Edge>> edges(Arbitrary<String> nodes, Arbitrary<String> labels) {
        return Combinators.combine(nodes, labels, nodes).as(Edge::new).list().ofMaxSize(4);
    }

    private List<Edge> read(byte[] bytes) throws IOException {
        Graph.Builder graph = Graph.builder();
        TableReader.into(graph, Budget.standard())
                .withWarnings(warnings::add)
                .read(new ByteArrayInputStream(bytes), "t");
        return graph.build().edges();
    }

    private void assertRefused(byte[] bytes, int line, String cause) {
        InputException refusal = assertThrows(InputException.class, () -> read(bytes));
        assertTrue(refusal.reason().contains(cause), refusal.getMessage());
        assertEquals(line, refusal.line(), refusal.getMessage());
        assertEquals("t", refusal.source());
    }

    private static byte[] join(byte[] first, byte[] second) throws IOException {
        return new SequenceInputStream(new ByteArrayInputStream(first), new ByteArrayInputStream(second))
                .readAllBytes();
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
