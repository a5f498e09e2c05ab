package org.pathlens.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
    private static final String GOOD = "{'id':'next','op':'contains','query':'a','other':'a'}";

    @Test
    void answersEachLineAndEchoesAnyId() {
        Run.batch(
                        "\uFEFF{'id':1.10,'op':'eval','query':'a','edges':[['x','a','y']],'count':false,'from':null}\r",
                        " ",
                        "{'op':'eval','query':'a','edges':[],'count':true,'id':{'k':[null]}}",
                        "{'op':'materialize','views':'v = ^a','edges':[['x','a','y']]}")
                .exits(0)
                .replies(
                        "{'id':1.10,'status':'ok','pairs':[['x','y']]}",
                        "{'id':{'k':[null]},'status':'ok','count':0}",
                        "{'status':'ok','edges':[['y','v','x']]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
    void readsRequestsInUtf16(String charset) {
        byte[] requests = ("\uFEFF"
                        + "{'id':'上','op':'contains','query':'a','other':'a'}\r\n\r\n"
                                .replace('\'', '"')
                                .repeat(2))
                .getBytes(Charset.forName(charset));
        String reply = "{'id':'上','status':'ok','holds':true}";
        Run.withInput(new ByteArrayInputStream(requests), false, "batch").replies(reply, reply);
    }

    @Test
    void anotherFormatComesAsAField() {
        Run.batch("{'op':'rewrite','query':'a','views':'v = a','format':'text'}")
                .mentions("\"output\":\"v\\nThe rewriting is exact.\\n\",\"expression\":\"v\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            {'op':'eval','quer':'a','edges':[],'id':7}                 ! has no field
            {'id':7,'op':'eval','query':'a','edges':[],'partial':true} ! has no field
            {'id':7,'op':'eval','query':'a'}                           ! eval needs
            {'id':7,'op':'eval','query':'a','query':'b','edges':[]}    ! given twice
            {'id':7,'op':'eval','query':'a','edges':[[1,'a',2]]}       ! three strings
            {'id':7,'op':'eval','query':'a','edges':[],'graph':'g'}    ! not both
            {'id':7,'op':'eval','query':'a','graph':'-'}               ! it holds the requests
            {'id':7,'op':'eval','query':['a'],'edges':[]}              ! must be a string
            {'id':7,'op':'eval','query':'a','edges':[],'count':'yes'}  ! true or false
            {'id':7,'op':'eval','query':'a','edges':[],'timeout':-1}   ! above 0
            {'id':7,'op':'rewrite','query':'a','views':'v = ('}        ! views:1:
            {'id':7,'op':'batch'}                                      ! cannot hold a batch
            {'id':7}                                                   ! must be one of eval
            {'id':7,'op':'eval','edges':[[                             ! not valid JSON
            {'id':7} {'id':8}                                          ! a line of its own
            """)
    void aBadRequestGetsAnErrorAndTheBatchGoesOn(String request, String cause) {
        List<String> lines = Run.batch(request, GOOD).exits(0).out().lines().toList();
        assertEquals(2, lines.size());
        assertTrue(
                lines.get(0).startsWith("{\"id\":7,\"status\":\"error\",\"message\":")
                        && lines.get(0).contains(cause),
                lines.get(0));
        assertEquals("{\"id\":\"next\",\"status\":\"ok\",\"holds\":true}", lines.get(1));
    }

    @Test
    void theBatchsLimitsAreEachRequestsDefaults() {
        String request = "{\"op\":\"rewrite\",\"query\":\"(a|b)*/a/(a|b){6}\",\"views\":\"v = a\\nw = b\"";
        List<String> lines = Run.withInput(
                        request + "}\n" + request + ",\"max-states\":9999}\n", "batch", "--max-states", "50")
                .out()
                .lines()
                .toList();
        assertTrue(
                lines.get(0).matches("\\{\"status\":\"limit\",\"message\":\".*50 states.*while.*--max-states.*"),
                lines.get(0));
        assertTrue(lines.get(1).startsWith("{\"status\":\"ok\""), lines.get(1));
    }

    @Test
    void anIdComesBackWithItsNumbersAsWritten() {
        String id = "{'n':[1.10,1e400,-0,12345678901234567890.123456789],'s':'\\uD800','o':{}}";
        Run.batch("{'id':" + id + ",'op':'contains','query':'a','other':'a'}")
                .replies("{'id':" + id + ",'status':'ok','holds':true}");
    }

    @Test
    void loneSurrogatesStayApart() {
        Run.batch("{'op':'eval','query':'a','edges':[['\\ud800','a','\\udc01\\ud83d\\ude00']]}")
                .replies("{'status':'ok','pairs':[['\\uD800','\\uDC01😀']]}");
    }
}
