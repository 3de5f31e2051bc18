package org.treelift.format.pace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.decomposition.DecompositionCheck;
import org.treelift.decomposition.Graph;
import org.treelift.decomposition.TreeDecomposition;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;

class PaceTest {
    private static final String PATH = "p tw 4 3\n1 2\n2 3\n3 4\n";
    private static final String BAGS = "s td 3 2 4\nb 1 1 2\nb 2 3 4\nb 3 3 2\n";
    private static final String TREE = BAGS + "2 3\n3 1\n";

    @TempDir
    Path folder;

    @Test
    void aGraphIsWrittenWithItsNamesAndReadBack() throws IOException {
        StringBuilder text = new StringBuilder();
        PaceWriter.write(graph(PATH), List.of("x", "y\n1 4"), text);
        assertEquals("p tw 4 3\nc 1 x\nc 2 y?1 4\n1 2\n2 3\n3 4\n", text.toString());
        assertArrayEquals(new int[] {1}, graph(text.toString()).neighbours(0));
    }

    @Test
    void aDecompositionIsRootedAtItsFirstBag() throws IOException {
        StringBuilder text = new StringBuilder();
        PaceWriter.write(decomposition(TREE), 4, text);
        assertEquals("s td 3 2 4\nb 1 1 2\nb 2 2 3\nb 3 3 4\n1 2\n2 3\n", text.toString());
    }

    @Test
    void commentsLoopsRepeatedEdgesAndWindowsEncodingsAreAccepted() throws IOException {
        String text = "c first\r\n\r\np\ttw 3 3 \r\n1 2\r\nc between\r\n2 1\r\n3 3";
        Graph graph = PaceReader.graph(Files.writeString(folder.resolve("w.gr"), text, StandardCharsets.UTF_16));
        assertEquals(3, graph.vertices());
        assertEquals(1, graph.edges());
    }

    @Test
    void aWrongGraphIsRefusedAtItsLine() {
        assertRefused(0, "lacks the header", () -> graph("c nothing\n"));
        assertRefused(1, "expected the header 'p tw", () -> graph(TREE));
        assertRefused(2, "from 1 to 2, but found '0'", () -> graph("p tw 2 1\n0 1\n"));
        assertRefused(2, "expected an edge", () -> graph("p tw 2 1\n1 2 7\n"));
        assertRefused(1, "announces 3 edges, but the file has 2", () -> graph(PATH.replace("3 4\n", "")));
    }

    @Test
    void aWrongDecompositionIsRefusedInItsOwnNumbers() {
        assertRefused(3, "no path joins bag 2 to bag 1", () -> decomposition(BAGS + "1 3\n"));
        assertRefused(7, "the edge 1 2 closes a cycle", () -> decomposition(TREE + "1 2\n"));
        assertRefused(
                4,
                "vertex 2 are not connected: it is in bags 1 and 3, but not in bag 2",
                () -> decomposition(BAGS + "1 2\n2 3\n"));
        assertRefused(0, "no bag holds vertex 4", () -> decomposition(TREE.replace("b 2 3 4", "b 2 3")));
        assertRefused(0, "both ends of the edge 3 4", () -> decomposition(TREE.replace("b 2 3 4", "b 2 4")));
        assertRefused(7, "bag 2 is already given on line 3", () -> decomposition(TREE + "b 2 1\n"));
        assertRefused(2, "lists vertex 1 twice", () -> decomposition(TREE.replace("b 1 1 2", "b 1 1 2 1")));
        assertRefused(1, "5 vertices, but the graph has 4", () -> decomposition(TREE.replace("3 2 4", "3 2 5")));
        assertRefused(1, "3 vertices, but it has 2", () -> decomposition(TREE.replace("3 2 4", "3 3 4")));
    }

    @Test
    void hugeCountsInAHeaderAllocateNothing() {
        assertRefused(1, "on no edge", () -> graph("p tw 2000000000 1\n1 2\n"));
        assertRefused(1, "the file has 1", () -> graph("p tw 2000000000 2000000000\n1 2\n"));
        assertRefused(1, "number of vertices", () -> graph("p tw 18446744073709551618 1\n1 2\n"));
        assertRefused(1, "bag 4 is missing", () -> decomposition(TREE.replace("td 3", "td 2000000000")));
    }

    @Test
    void aMutatedFileIsRefusedOrReadAsAValidDecomposition() throws IOException {
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 600; trial++) {
            try {
                Graph graph = graph(trial % 2 == 0 ? mutated(PATH, random) : PATH);
                Path file = Files.writeString(folder.resolve("m.td"), trial % 2 == 0 ? TREE : mutated(TREE, random));
                assertEquals(
                        Optional.empty(), DecompositionCheck.violation(graph, PaceReader.decomposition(file, graph)));
                accepted++;
            } catch (TreeliftException e) {
                assertEquals(Status.INVALID, e.status());
                assertTrue(e.diagnostics().get(0).origin().file().startsWith(folder.toString()));
            }
        }
        assertTrue(accepted > 5 && accepted < 300, accepted + " accepted");
    }

    private static String mutated(String text, Random random) {
        String[] pieces = {"", " ", "\n", "0", "1", "2", "3", "4", "-", "b", "c", "p", "\0", "é", "2147483647"};
        StringBuilder result = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(result.length());
            result.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.length)]);
        }
        return result.toString();
    }

    private Graph graph(String text) throws IOException {
        return PaceReader.graph(Files.writeString(folder.resolve("g.gr"), text));
    }

    private TreeDecomposition decomposition(String text) throws IOException {
        return PaceReader.decomposition(Files.writeString(folder.resolve("g.td"), text), graph(PATH));
    }

    private static void assertRefused(int line, String words, Executable reading) {
        Diagnostic found =
                assertThrows(TreeliftException.class, reading).diagnostics().get(0);
        assertTrue(found.message().contains(words), found.message());
        assertEquals(line, found.origin().line(), found.message());
    }
}
