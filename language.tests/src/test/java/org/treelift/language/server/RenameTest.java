package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest extends ServerTest {
    @ParameterizedTest
    @CsvSource({
        "*fl‸ow[p], flow, rate",
        "t in To‸wns, Towns, Cities",
        "p.cap‸acity, capacity, most",
        "t.dem‸and, demand, \"peak load\"",
        "{ wor‸ks, works, plant"
    })
    void everyUseIsRenamed(String excerpt, String old, String name) {
        pointAt(excerpt);
        assertEquals(
                old,
                Editor.await(editor.documents()
                                .prepareRename(new PrepareRenameParams(editor.document(), editor.cursor)))
                        .getSecond()
                        .getPlaceholder());
        assertEquals(SUPPLY.replace(old, name), renamed(name));
    }

    @Test
    void anotherTablesAttributeAndAnotherSumsIndexKeepTheirNames() {
        pointAt("w.co‸st");
        assertEquals(
                SUPPLY.replace("Towns, cost", "Towns, fee")
                        .replace("cost = 5", "fee = 5")
                        .replace("w.cost", "w.fee"),
                renamed("fee"));
        pointAt("sum(‸p in leaving");
        assertEquals(SUPPLY.replace("p in leaving(t)) flow[p]", "q in leaving(t)) flow[q]"), renamed("q"));
    }

    @Test
    void attributesThatOneUseReadsAreRenamedTogether() {
        String text = """
                model m;
                network { vertices V { a; b; } edges E(len = 1) { a -> b; } edges F(len = 2) { b -> a; } }
                param p = sum(e in incident(a)) e.len;
                """;
        editor.type(text.replace("E(len", "E(l‸en"));
        assertEquals(text.replace("len", "km"), renamed("km"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            param n‸ = 2; param s = sum(i in 1..3) i*n;                             | i     | is taken
            param n = 2; param s = sum(i‸ in 1..3) i*n;                             | n     | is taken
            param n‸ = 2; param s = n*pi;                                           | pi    | is taken
            param n‸ = 2; param s = 3;                                              | s     | add an error
            table T { a; b; } param k‸ = "a"; var x[T] binary; minimize f: x[k];    | b     | names a row
            table T { a; b; } param a‸ = 1; var x[T] binary; minimize f: a*x[a];    | c     | names a row
            table T { a‸; b; } param s = sum(t in T where t.name == "a") 1;         | c     | stands for a text
            table T(w‸ = 1) { a; } param s = a.name;                                | name  | is taken
            table T(w‸ = 1) from "t.csv";                                           | v     | Mend the table
            param n‸ = 2;                                                           | where | cannot be a name
            param n‸ = 2;                                                           | a b   | cannot be a name
            table T from "absent.csv"; param n‸ = 2;                                | k     | Mend the tables
            param n = sq‸rt(2);                                                     | root  | this model declares
            param n‸ = 2; param s = (n;                                             | k     | syntax errors
            """)
    void aRenameThatCouldChangeTheMeaningIsRefused(String statements, String name, String reason) {
        editor.type("model m; " + statements);
        String message =
                assertThrows(ResponseErrorException.class, () -> renamed(name)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    private String renamed(String name) {
        return editor.edited(changes(name).get(editor.uri));
    }

    @Test
    void aColumnIsRenamedInItsFileToo() throws IOException {
        Path csv = Files.writeString(folder.resolve("t.csv"), "name;peak load;\"Load\"\na;1;2\n");
        String text = "model m; table T(load) from \"t.csv\"; var x[t in T] in [0, t.load];";
        editor.type(text.replace("t.load", "t.lo‸ad"));
        assertEquals(text.replace("load", "kw"), renamed("kw"));
        assertEquals(
                List.of(new TextEdit(new Range(new Position(0, 16), new Position(0, 20)), "kw")),
                changes("kw").get(csv.toUri().toString()));
    }

    @ParameterizedTest
    @CsvSource({"spare, already has a column", "to, meaning of their own", "cost, read from the same file"})
    void aColumnGetsNoHeaderThatWouldChangeWhatIsRead(String name, String reason) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "name,load,spare\na,1,2\n");
        editor.type("model m; table T(lo‸ad) from \"t.csv\"; table U(cost = 0) from \"t.csv\";");
        String message =
                assertThrows(ResponseErrorException.class, () -> renamed(name)).getMessage();
        assertTrue(message.contains(reason), message);
    }

    private Map<String, List<TextEdit>> changes(String name) {
        return Editor.await(editor.documents().rename(new RenameParams(editor.document(), editor.cursor, name)))
                .getChanges();
    }
}
