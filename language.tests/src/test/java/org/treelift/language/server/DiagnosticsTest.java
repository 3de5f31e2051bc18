package org.treelift.language.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.language.ModelLoader;

class DiagnosticsTest extends ServerTest {
    private static final String SITES = """
            model m;
            table Sites(load) from "sites.csv";
            var x[s in Sites] in [0, s.load];
            minimize f: sum(s in Sites) x[s];
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "model m;\nvar x in [0, 1];\nminimize f: 2x;\nconstraint c: x = 1;",
                "model m;\r\nparam größe = 1;\r\nparam a = grösse;\r\nparam b = sqtr(2);",
                "model m;\nparam unused = 1;\nvar x;\nminimize f: x;",
                "model m;\ntable T(a) from \"absent.csv\";"
            })
    void theEditorShowsWhatCheckReports(String text) throws IOException {
        List<String> checked = new ModelLoader()
                .load(Files.writeString(folder.resolve("m.npo"), text), Map.of()).diagnostics().stream()
                        .map(found -> "%d:%d %s %s %s\n%s"
                                .formatted(
                                        found.origin().line(),
                                        found.origin().column(),
                                        found.severity(),
                                        found.code(),
                                        found.message(),
                                        found.hint())
                                .strip())
                        .toList();
        List<String> shown = editor.type(text).stream()
                .map(found -> "%d:%d %s %s %s"
                        .formatted(
                                found.getRange().getStart().getLine() + 1,
                                found.getRange().getStart().getCharacter() + 1,
                                found.getSeverity().name().toUpperCase(Locale.ROOT),
                                found.getCode().getLeft(),
                                found.getMessage().getLeft()))
                .toList();
        assertFalse(shown.isEmpty());
        assertEquals(checked, shown);
    }

    @Test
    void theEditorGetsTheSameDiagnosticsAndShowsADataErrorOnItsPath() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "name,p\na,1\nb,x\n");
        assertEquals(
                List.of(
                        "unknown-name at nope: nothing is called 'nope'",
                        "bad-number at \"t.csv\": t.csv:3: 'x' in column 'p' is not a number"),
                editor.type("model m;\ntable T(p) from \"t.csv\";\nminimize o: nope;").stream()
                        .map(found -> found.getCode().getLeft() + " at " + editor.textAt(found.getRange()) + ": "
                                + found.getMessage()
                                        .getLeft()
                                        .lines()
                                        .findFirst()
                                        .orElseThrow())
                        .toList());
    }

    @Test
    void aSquiggleCoversItsWordAndGoesWhenItIsMended() {
        List<Diagnostic> found = editor.type(SUPPLY.replace("scale*", "/* 🚰 */ scael*"));
        assertEquals("scael", editor.textAt(found.get(0).getRange()));
        assertEquals(List.of(), editor.type(SUPPLY));
    }

    @Test
    void aBadCellIsShownAtItsLineUntilTheFileIsSavedAgain() throws IOException {
        Path csv = Files.writeString(folder.resolve("sites.csv"), "name,load\na,1\nb,2\n");
        assertEquals(List.of(), editor.type(SITES));
        assertTrue(Editor.await(editor.registered).toString().contains("**/*.{csv,"));

        saved(Files.writeString(csv, "name,load\na,1\nb,two\n"));
        Diagnostic inFile = editor.next(csv.toUri().toString()).get(0);
        assertEquals("bad-number", inFile.getCode().getLeft());
        assertEquals(2, inFile.getRange().getStart().getLine());
        Diagnostic inModel = editor.next(editor.uri).get(0);
        assertEquals("\"sites.csv\"", editor.textAt(inModel.getRange()));
        assertTrue(inModel.getMessage().getLeft().startsWith("sites.csv:3: "));

        Files.writeString(csv, "name,load\na,1\nb,2\n");
        editor.documents()
                .didSave(new DidSaveTextDocumentParams(
                        new TextDocumentIdentifier(csv.toUri().toString())));
        assertEquals(List.of(), editor.next(csv.toUri().toString()));
        assertEquals(List.of(), editor.next(editor.uri));
    }

    @Test
    void aMissingFileIsFoundOnceItIsCreated() throws IOException {
        assertEquals(List.of("missing-file"), Editor.codes(editor.type(SITES)));
        saved(Files.writeString(folder.resolve("sites.csv"), "name,load\na,1\n"));
        assertEquals(List.of(), editor.next(editor.uri));
    }

    @Test
    void aFileKeepsItsErrorsUntilItIsMendedThoughItsReaderIsClosed() throws IOException {
        Path csv = Files.writeString(folder.resolve("sites.csv"), "name,load\na,one\nb,two\n");
        String uri = csv.toUri().toString();
        Files.writeString(folder.resolve("m.npo"), SITES);
        editor.type(SITES);
        editor.documents().didClose(new DidCloseTextDocumentParams(editor.document()));
        assertEquals(List.of(), editor.next(editor.uri));

        saved(Files.writeString(csv, "name,load\na,1\nb,two\n"));
        List<Diagnostic> found = editor.next(uri);
        while (found.size() == 2) {
            found = editor.next(uri);
        }
        assertEquals(List.of("bad-number"), Editor.codes(found));

        saved(Files.writeString(csv, "name,load\na,1\nb,2\n"));
        while (found.size() == 1) {
            found = editor.next(uri);
        }
        assertEquals(List.of(), found);
    }

    @Test
    void oneBadRowHidesNoOtherAndAPastedRowGetsANote() throws IOException {
        Path sites = Files.writeString(folder.resolve("sites.csv"), "name,load\na,1\na,2\nb,two\n");
        Path roads = Files.writeString(folder.resolve("roads.csv"), "from,to,km\na,b,1\na,b,1\na,c,1\nb,a,far\n");
        editor.type("model m; network { vertices V(load) from \"sites.csv\"; edges E(km) from \"roads.csv\"; }");
        assertEquals(List.of(2, 3), lines(sites));
        assertEquals(List.of(2, 3, 4), lines(roads));
    }

    private List<Integer> lines(Path file) {
        return editor.next(file.toUri().toString()).stream()
                .map(found -> found.getRange().getStart().getLine())
                .sorted()
                .toList();
    }

    @Test
    void aFileOutsideTheWorkspaceMayHaveSpacesAndAccentsInItsPath(@TempDir Path elsewhere) throws IOException {
        // In the C locale a JVM cannot name such a file at all.
        String name = "UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "mes modèles 100%" : "my models 100%";
        Path models = Files.createDirectory(elsewhere.resolve(name));
        Path csv = Files.writeString(models.resolve("sites.csv"), "name,load\na,1\n");
        assertEquals(List.of(), editor.open(models.resolve("a b.npo"), SITES));
        saved(Files.writeString(csv, "name,load\na,\n"));
        assertEquals(
                List.of("missing-value"), Editor.codes(editor.next(csv.toUri().toString())));
    }

    @Test
    void aBufferWithoutAFileIsChecked() {
        assertEquals(
                List.of("unknown-name"), Editor.codes(editor.open("untitled:Untitled-1", "model m; param a = b;")));
    }

    private void saved(Path file) {
        FileEvent event = new FileEvent(file.toUri().toString(), FileChangeType.Changed);
        editor.server.getWorkspaceService().didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of(event)));
    }

    @Test
    void aFileHasEachErrorOnceWhileOneOfItsTwoReadersIsClosed() throws IOException {
        String csv = Files.writeString(folder.resolve("sites.csv"), "name,load\na,one\n")
                .toUri()
                .toString();
        editor.type(SITES);
        TextDocumentIdentifier first = editor.document();
        editor.open(folder.resolve("other.npo"), SITES);
        editor.queue(csv).clear();
        editor.documents().didClose(new DidCloseTextDocumentParams(first));
        assertEquals(List.of(), editor.next(first.getUri()));
        assertEquals(List.of("bad-number"), Editor.codes(editor.next(csv)));
    }
}
