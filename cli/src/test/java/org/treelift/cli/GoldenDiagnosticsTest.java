package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.format.ModelFormats;

/** Compares what check prints with the .txt file beside each model. -Dtreelift.rewriteGolden=true renews them. */
class GoldenDiagnosticsTest {
    private static final Path FOLDER = Path.of("src/test/resources/diagnostics");

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(ModelFormats::isModel).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void theTextIsAsRecorded(Path model) throws IOException {
        String text = Run.treelift("check --strict", model).expect(1).out().replace(FOLDER + File.separator, "");
        Path golden = Path.of(model + ".txt");
        if (Boolean.getBoolean("treelift.rewriteGolden")) {
            Files.writeString(golden, text);
        }
        assertEquals(Files.readString(golden), text);
    }
}
