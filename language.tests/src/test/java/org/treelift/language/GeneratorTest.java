package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;
import org.eclipse.xtext.resource.XtextResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.Output;
import org.treelift.Settings;
import org.treelift.Treelift;

class GeneratorTest {
    @Test
    void xtextWritesTheSameBytesAsTheLibrary(@TempDir Path folder) throws IOException {
        Path model = Path.of("src/test/resources/models/decimals.npo");
        ModelLoader loader = new ModelLoader();
        Treelift.generate(
                Models.valid(loader.load(model, Map.of())), Settings.defaults(), Output.to(folder, "decimals"));

        XtextResource resource = loader.parse(model, Files.readString(model));
        InMemoryFileSystemAccess files = new InMemoryFileSystemAccess();
        resource.getResourceServiceProvider()
                .get(IGenerator2.class)
                .doGenerate(resource, files, new GeneratorContext());

        for (String name : List.of("decimals.gb.mps", "decimals.lp.mps")) {
            assertArrayEquals(
                    Files.readAllBytes(folder.resolve(name)),
                    files.readBinaryFile(name).readAllBytes());
        }
        assertTrue(files.isFile("decimals.map.json"));
    }
}
