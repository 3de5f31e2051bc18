package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.problem.Polynomial;

class ImportTest {
    @TempDir
    Path folder;

    private Models models;

    @BeforeEach
    void start() throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        models = new Models(folder)
                .with(
                        "lib/base.npo",
                        "param rate = 2; param file = \"t.csv\"; table T(size) from file; function f(x) = rate*x;")
                .with("lib/left.npo", "import \"base.npo\"; function g(x) = f(x) + 1;")
                .with("lib/right.npo", "model right; import \"../lib/base.npo\"; function h(x) = f(x) + a.size;")
                .with("lib/t.csv", "name,size\na,100\n")
                .with("t.csv", "name,size\na,7000\n");
    }

    @Test
    void pathsAreRelativeToTheirOwnFileAndAFileReachedTwiceCountsOnce() {
        String text = "model m; import \"lib/left.npo\"; import \"lib\\right.npo\"; report r = f(1) + g(10) + h(0);";
        assertEquals("123", only(models.loadWhole(text, Map.of())));
        assertEquals("7034", only(models.loadWhole(text, Map.of("rate", "3", "file", "t.csv"))));
    }

    private static String only(ModelLoader.Loaded loaded) {
        assertEquals(List.of(), loaded.diagnostics());
        return ((Polynomial) loaded.problem().reported().get(0).value())
                .constantTerm()
                .toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            import "x.npo";                         | import "m.npo";            | circular-import | x.npo | m.npo -> x.npo -> m.npo
            import "m.npo";                         |                            | circular-import | m.npo | m.npo -> m.npo
            import "y.npo";                         |                            | missing-file    | m.npo | y.npo
            import "lib";                           |                            | missing-file    | m.npo | lib
            import "x.npo";                         | function f(a) = a +;       | syntax-error    | x.npo | did not expect
            import "x.npo"; param own = 1;          | function f(a) = a + own;   | unknown-name    | x.npo | 'own'
            import "x.npo"; param p = 1;            | param p = 2;               | duplicate-name  | m.npo | x.npo
            import "x.npo"; import "lib/base.npo";  | function f(a) = a;         | duplicate-name  | m.npo | base.npo
            import water; function pump_head() = 1; |                            | duplicate-name  | m.npo | water.npo
            import watr;                            |                            | unknown-library | m.npo | watr
            """)
    void aFaultNamesItsFile(String statements, String imported, String code, String file, String words) {
        List<Diagnostic> errors =
                models.with("x.npo", imported == null ? "" : imported).errors(statements);
        assertEquals(
                List.of(code + " " + folder.resolve(file)),
                errors.stream()
                        .map(each -> each.code() + " " + each.origin().file())
                        .toList());
        assertTrue(errors.get(0).message().contains(words), errors.toString());
    }

    @Test
    void aFileOfDeclarationsChecksCleanButIsNoModel() {
        assertEquals(
                List.of(),
                new NpoFormat().read(folder.resolve("lib/left.npo"), Map.of()).diagnostics());
        assertEquals(
                "missing-header",
                new ModelLoader()
                        .load(folder.resolve("lib/left.npo"), Map.of())
                        .diagnostics()
                        .get(0)
                        .code());
    }
}
