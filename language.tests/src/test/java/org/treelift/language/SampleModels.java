package org.treelift.language;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The examples, and the acceptance models among the test resources. */
final class SampleModels {
    private SampleModels() {}

    static List<Path> all() throws IOException {
        List<Path> models = new ArrayList<>();
        for (String folder : List.of("../examples", "src/test/resources/models")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                files.filter(file -> file.toString().endsWith(".npo")).sorted().forEach(models::add);
            }
        }
        return models;
    }
}
