package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.InsertTextFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest extends ServerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            constraint c[t in Towns]: t.‸                           | demand name
            constraint c[t in Towns]: sum(e in leaving(t)) e.ca‸    | capacity cost from to name
            constraint c[e in Pipes]: e.from.‸ <= 1;                | demand name
            constraint c[w in Wells where w.town.‸                  | demand name
            param p = deep.‸                                        | town cost name
            table More(size, age) { a: size = 1, ‸ }                | size age
            option ‸                                                | epsilon gap bits method
            option method = ‸                                       | pieces cells grid
            var y ‸                                                 | in binary integer unit at start
            // flow.‸                                               | ''
            param p = 1.‸                                           | ''
            param p = sum(e‸ in Pipes) 1;                           | ''
            param p = sum(e in Pipes, t‸                            | ''
            constraint c[t‸ in Towns]: 1 <= 2;                      | ''
            param ‸                                                 | ''
            """)
    void onlyWhatFitsIsOffered(String statement, String expected) {
        assertEquals(expected, String.join(" ", labels(SUPPLY + statement)));
        assertEquals(expected, String.join(" ", labels(SUPPLY.replace("var draw", statement + "\nvar draw"))));
    }

    @Test
    void anIndexIsOfferedFirstAndOnlyInItsScope() {
        List<String> inside = labels(SUPPLY + "constraint c[t in Towns]: sum(e in Pipes) 2*‸");
        assertEquals(List.of("e", "t"), inside.subList(0, 2));
        assertTrue(inside.containsAll(List.of("flow", "scale", "Towns", "sqrt", "sum", "pi", "north")));
        List<String> after = labels(SUPPLY + "constraint c[t in Towns]: sum(e in Pipes) flow[e] + ‸");
        assertEquals("t", after.get(0));
        assertFalse(after.contains("e") || after.contains("p"));
    }

    @Test
    void aSubscriptOffersTheRowsOfItsSetQuotedWhereNeeded() {
        List<String> labels = labels(SUPPLY + "constraint c: draw[‸] <= 1;");
        assertEquals(List.of("works", "north", "Old Mill"), labels.subList(0, 3));
        assertFalse(labels.contains("deep"));
        assertEquals(
                "\"Old Mill\"",
                editor.completions().get(2).getTextEdit().getLeft().getNewText());
    }

    @Test
    void anEdgeOffersVertices() {
        assertEquals(List.of("works", "north", "Old Mill"), labels(SUPPLY.replace("works -> north", "works -> ‸")));
    }

    @Test
    void theVerticesOfALongFileAreNarrowedByWhatIsTyped() throws IOException {
        Files.write(
                folder.resolve("v.csv"),
                Stream.concat(Stream.of("name"), IntStream.range(0, 1000).mapToObj(k -> "bus" + k))
                        .toList());
        List<String> labels =
                labels("model m; network { vertices V from \"v.csv\"; } var x[V] binary; minimize f: x[bus99‸");
        assertEquals(
                11, labels.stream().filter(label -> label.startsWith("bus")).count());
    }

    @Test
    void aStatementIsASnippetThatReplacesTheTypedWord() {
        editor.type("model m;\nmini‸");
        CompletionItem item = editor.completions().stream()
                .filter(each -> each.getLabel().equals("minimize"))
                .findFirst()
                .orElseThrow();
        assertEquals(InsertTextFormat.Snippet, item.getInsertTextFormat());
        assertEquals(
                "model m;\nminimize ${1:cost}: ${2:expression};",
                editor.edited(List.of(item.getTextEdit().getLeft())));
    }

    private List<String> labels(String text) {
        editor.type(text);
        return editor.completions().stream().map(CompletionItem::getLabel).toList();
    }
}
