package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PublicApiTest {
    @Test
    void everyReleasedSignatureStillExists() throws Exception {
        Set<String> current = new PublicApi(Outside.ROOT).signatures();
        // A release takes its new lines from here.
        Files.write(Path.of("target/public-api.txt"), current);

        List<String> released = Files.readAllLines(Path.of("src/test/resources/public-api.txt"));
        assertFalse(released.isEmpty());
        assertEquals(
                List.of(),
                released.stream().filter(line -> !current.contains(line)).toList(),
                "removed or changed");
    }
}
