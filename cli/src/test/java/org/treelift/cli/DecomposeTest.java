package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.format.pace.PaceReader;

class DecomposeTest {
    @TempDir
    Path folder;

    @Test
    void aCycleWithAnIsolatedVertexHasWidthTwo() throws IOException {
        Path graph = Files.writeString(folder.resolve("c.gr"), "p tw 5 4\n1 2\n2 3\n3 4\n4 1\n");
        assertEquals(2, printedWidth(graph));
        assertEquals(2, Run.treelift("decompose --json", graph).expect(0).number("width"));
    }

    @Test
    void theEmptyGraphHasOneEmptyBag() throws IOException {
        Path graph = Files.writeString(folder.resolve("e.gr"), "p tw 0 0\n");
        assertEquals(
                "s td 1 0 0\nb 1\n", Run.treelift("decompose", graph).expect(0).out());
    }

    @Test
    void aWrongFileIsRefusedAtItsPlace() throws IOException {
        Path graph = Files.writeString(folder.resolve("w.gr"), "p tw 2 1\n1 3\n");
        Run run = Run.treelift("decompose", graph).expect(1);
        assertTrue(run.err().contains("w.gr:2:3: error[pace-syntax]"), run.err());
        assertEquals("", run.out());
    }

    @Test
    void publishedTreeWidthsAreReachedWhereMinimumFillMissesThem() throws IOException {
        assertEquals(7, printedWidth(Outside.shared("data/pace/ex005.gr")));
        assertEquals(8, printedWidth(Outside.shared("data/pace/ex085.gr")));
    }

    private int printedWidth(Path graph) throws IOException {
        String text = Run.treelift("decompose", graph).expect(0).out();
        Path printed = Files.writeString(folder.resolve("out.td"), text);
        return PaceReader.decomposition(printed, PaceReader.graph(graph)).width();
    }
}
