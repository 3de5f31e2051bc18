package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.format.text.TextFile;
import org.treelift.language.validation.Analysis;

class HalfTypedModelTest {
    @ParameterizedTest
    @MethodSource("org.treelift.language.SampleModels#all")
    void everyPrefixGivesAProblemOrAnErrorInsideTheText(Path file) {
        ModelLoader loader = new ModelLoader();
        String text = TextFile.read(file);
        for (int length = 0; length <= text.length(); length++) {
            String prefix = text.substring(0, length);
            Analysis analysis = Analysis.of(loader.parse(file, prefix), () -> false);
            assertEquals(
                    analysis.problem() == null, analysis.diagnostics().stream().anyMatch(Diagnostic::isError), prefix);
            long lines = prefix.lines().count() + 1;
            analysis.diagnostics().stream()
                    .map(Diagnostic::origin)
                    .filter(origin -> origin.file().endsWith(".npo"))
                    .forEach(origin -> assertTrue(origin.line() >= 1 && origin.line() <= lines, prefix));
        }
    }
}
