package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest extends ServerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *fl‸ow[p]       | 2 real variables within `[0, 4]`
            *fl‸ow[p]       | 'What a pipe carries,\nin tonnes.'
            var dr‸aw       | 3 integer variables within `[0, 3]`
            ) sc‸ale        | 'Value: `6`\n\nof the loss'
            t in To‸wns     | 3 elements: `{works, north, Old Mill}`
            p.cap‸acity     | An attribute of Pipes, from 2 to 4
            -> no‸rth       | A vertex of Towns: `demand = 2`
            bal‸ance        | 3 constraints
            ent‸ering       | The edges that end at a vertex
            """)
    void hoverShowsWhatANameComesTo(String excerpt, String expected) {
        pointAt(excerpt);
        assertTrue(hover().contains(expected), hover());
    }

    @Test
    void hoverWorksBesideAHalfTypedStatement() {
        editor.type("model m;\nparam n = 4;\nconstraint c: (n +\nparam w‸[i in 1..n] = i^2;");
        assertTrue(hover().endsWith("4 values, from 1 to 16"), hover());
    }

    @ParameterizedTest
    @CsvSource({"*fl‸ow[p], 11:4", "p.co‸st, 3:24", "w.co‸st, 8:25", "draw[‸t], 15:19", "-> nor‸th, 2:38"})
    void aNameLeadsToItsDeclaration(String excerpt, String place) {
        pointAt(excerpt);
        assertEquals(
                List.of(place),
                places(Editor.await(
                                editor.documents().definition(new DefinitionParams(editor.document(), editor.cursor)))
                        .getLeft()));
    }

    @Test
    void theReferencesOfAnAttributeLeaveOutAnotherTablesOfTheSameName() {
        pointAt("capacity, co‸st = 1");
        ReferenceParams params = new ReferenceParams(editor.document(), editor.cursor, new ReferenceContext(false));
        assertEquals(
                List.of("5:39", "14:39"), places(Editor.await(editor.documents().references(params))));
        DocumentHighlightParams same = new DocumentHighlightParams(editor.document(), editor.cursor);
        assertEquals(3, Editor.await(editor.documents().documentHighlight(same)).size());
    }

    @Test
    void theOutlineNestsTablesAndSurvivesABrokenStatement() {
        editor.type(SUPPLY.replace("2*3;", "2*(;"));
        assertEquals(
                "network(Towns(demand) Pipes(capacity cost)) Wells(town cost) flow draw loss balance",
                names(editor.outline().stream().map(Either::getRight).toList()));
    }

    @Test
    void blocksCommentsAndLongStatementsFold() {
        editor.type(SUPPLY);
        assertEquals(
                List.of("1-7 region", "3-6 region", "9-10 comment", "15-16 region"),
                editor.folds().stream()
                        .map(fold -> fold.getStartLine() + "-" + fold.getEndLine() + " " + fold.getKind())
                        .toList());
    }

    @Test
    void aNameIsColouredByWhatItStandsForEvenIfItIsAKeyword() {
        editor.type("model m; /* a\nb */ set from = 1..2;\nparam p = sum(i in from) i;");
        List<String> types =
                editor.capabilities.getSemanticTokensProvider().getLegend().getTokenTypes();
        List<String> coloured = new ArrayList<>();
        int line = 0;
        int column = 0;
        for (List<Integer> token : Lists.partition(editor.colours(), 5)) {
            column = token.get(1) + (token.get(0) == 0 ? column : 0);
            line += token.get(0);
            Range range = new Range(new Position(line, column), new Position(line, column + token.get(2)));
            coloured.add(editor.textAt(range) + ":" + types.get(token.get(3)));
        }
        assertEquals(
                "model:keyword m:namespace /* a:comment b */:comment set:keyword from:type 1:number 2:number"
                        + " param:keyword p:variable sum:function i:parameter in:keyword from:type i:parameter",
                String.join(" ", coloured));
    }

    @Test
    void formattingKeepsCommentsAndLeavesABrokenModelAlone() {
        editor.type("model   m ;\nparam  n=1 ; // one\n");
        String formatted = editor.edited(editor.formatting());
        assertTrue(formatted.startsWith("model m;\n") && formatted.endsWith("param n = 1; // one\n"), formatted);
        editor.type(formatted);
        assertEquals(List.of(), editor.formatting());
        editor.type("model   m ; param");
        assertEquals(List.of(), editor.formatting());
    }

    private String hover() {
        return editor.hover().getContents().getRight().getValue();
    }

    private static List<String> places(List<? extends Location> locations) {
        return locations.stream()
                .map(location -> location.getRange().getStart())
                .map(start -> start.getLine() + ":" + start.getCharacter())
                .toList();
    }

    private static String names(List<DocumentSymbol> symbols) {
        return symbols.stream()
                .map(symbol -> symbol.getName()
                        + (symbol.getChildren().isEmpty() ? "" : "(" + names(symbol.getChildren()) + ")"))
                .collect(Collectors.joining(" "));
    }

    @Test
    void aFilesNameLeadsToTheFile() throws IOException {
        Path csv = Files.writeString(folder.resolve("t.csv"), "name\na\n");
        editor.type("model m; table T from \"t.c‸sv\";");
        assertEquals(
                csv.toUri().toString(),
                Editor.await(editor.documents().definition(new DefinitionParams(editor.document(), editor.cursor)))
                        .getLeft()
                        .get(0)
                        .getUri());
    }
}
