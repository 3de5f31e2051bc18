package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests that cross files. */
class ImportsTest extends ServerTest {
    private static final String LAWS = "// What a row costs.\nfunction cost(r, x) = r.price*x;\n";
    private static final String MODEL = """
            model m;
            import "lib/laws.npo";
            import water;
            table T(price) { a: price = 2; }
            var x in [0, 1] unit "m";
            report area = circle_area(x);
            minimize c: cost(a, x);
            """;

    private String model;
    private Path laws;
    private Path other;

    @BeforeEach
    void write() throws IOException {
        model = editor.uri;
        laws = Files.writeString(Files.createDirectory(folder.resolve("lib")).resolve("laws.npo"), LAWS);
        other = Files.writeString(folder.resolve("other.npo"), MODEL);
        Files.writeString(
                folder.resolve("stranger.npo"), "model s; import gas; function cost(x) = x; report r = cost(1);");
    }

    private void point(String word) {
        assertEquals(List.of(), editor.type(MODEL.replaceFirst(Pattern.quote(word), "‸" + word)));
    }

    private Location definition() {
        return Editor.await(editor.documents().definition(new DefinitionParams(editor.document(), editor.cursor)))
                .getLeft()
                .get(0);
    }

    private Map<String, List<TextEdit>> rename(String name) {
        return Editor.await(editor.documents().rename(new RenameParams(editor.document(), editor.cursor, name)))
                .getChanges();
    }

    @Test
    void aDefinitionIsFoundInAnImportedFileAndInTheLibrary() throws IOException {
        point("cost(");
        assertEquals(
                new Location(laws.toUri().toString(), new Range(new Position(1, 9), new Position(1, 13))),
                definition());
        assertTrue(editor.hover().getContents().getRight().getValue().contains("What a row costs."));
        point("circle_area");
        Location law = definition();
        assertTrue(Files.readAllLines(Path.of(URI.create(law.getUri())))
                .get(law.getRange().getStart().getLine())
                .startsWith("function circle_area("));
        assertThrows(ResponseErrorException.class, () -> rename("disc"));
        point("area =");
        assertTrue(editor.hover().getContents().getRight().getValue().contains("In `m2`"));
    }

    @Test
    void referencesAndRenameReachEveryImporterAndNoOtherModel() {
        point("cost(");
        Set<String> files = Set.of(model, laws.toUri().toString(), other.toUri().toString());
        assertEquals(
                files,
                Editor.await(editor.documents()
                                .references(new ReferenceParams(
                                        editor.document(), editor.cursor, new ReferenceContext(true))))
                        .stream()
                        .map(Location::getUri)
                        .collect(Collectors.toSet()));
        assertEquals(MODEL.replace("cost(", "fee("), editor.edited(rename("fee").get(model)));
        editor.open(laws, LAWS.replace("cost(", "co‸st("));
        assertEquals(files, rename("fee").keySet());
        assertTrue(assertThrows(ResponseErrorException.class, () -> rename("pump_head"))
                .getMessage()
                .contains("add an error"));
    }

    @Test
    void anAttributeIsRenamedInTheFunctionThatReadsIt() {
        point("price)");
        assertEquals(
                new Range(new Position(1, 24), new Position(1, 29)),
                rename("fee").get(laws.toUri().toString()).get(0).getRange());
    }

    @Test
    void anUnsavedMistakeInAnImportedFileIsMarkedThereAndAtTheImport() {
        point("cost(");
        editor.open(laws, LAWS.replace("*x", "*y"));
        Diagnostic atImport = editor.next(model).get(0);
        assertEquals(1, atImport.getRange().getStart().getLine());
        assertTrue(atImport.getMessage().getLeft().startsWith("laws.npo:2: nothing is called 'y'"));
        assertEquals(
                new Range(new Position(1, 30), new Position(1, 31)),
                atImport.getRelatedInformation().get(0).getLocation().getRange());
        editor.documents().didClose(new DidCloseTextDocumentParams(editor.document()));
        assertEquals(List.of(), editor.next(model));
    }

    @Test
    void importedFunctionsAreCompleted() {
        editor.type(MODEL + "report r = ‸");
        List<String> labels =
                editor.completions().stream().map(CompletionItem::getLabel).toList();
        assertTrue(
                labels.containsAll(List.of("cost", "hazen_williams", "piecewise", "prev"))
                        && !labels.contains("weymouth"),
                labels.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimize c: x^1/2;                              | minimize c: x^(1/2);
            minimize c: x*sin(30);                          | minimize c: x*sin(30*pi/180);
            minimize c: x*(1 unit "kwh");                   | minimize c: x*(1 unit "kWh");
            minimize c: weymouth(x, 2);                     | import gas;
            var k integer in [0, 0.5]; minimize c: x + k;   | var k in [0, 0.5];
            minimize c: x + x;                              | // ignore repeated-term
            """)
    void theFirstQuickFixClearsTheFinding(String statements, String mended) {
        Diagnostic finding =
                editor.type("model m; var x in [0, 1];\n" + statements).get(0);
        String text = editor.edited(
                editor.fixes(finding.getRange()).get(0).getEdit().getChanges().get(model));
        assertTrue(text.contains(mended), text);
        assertEquals(List.of(), editor.type(text));
    }
}
