package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainTest {
    private static final Path KNAPSACK = Outside.ROOT.resolve("examples/knapsack/knapsack.npo");
    private static final String PATH = """
            model path;
            var x[1..3] binary;
            maximize total: x[1] + x[2] + x[3];
            constraint apart[i in 1..2]: x[i] + x[i+1] <= 1;
            """;

    @TempDir
    Path folder;

    @Test
    void theCountsAreThoseThatGenerateReports() throws IOException {
        Run explained = treelift("explain --json", KNAPSACK).expect(0);
        Run written = treelift("generate --json", KNAPSACK, "-o", folder).expect(0);
        for (String key : List.of("sense", "method", "width", "bags", "columns", "rows", "nonzeros")) {
            assertEquals(written.json().get(key), explained.json().get(key), key);
        }
        assertTrue(explained.json().get("exact").getAsBoolean());
        assertEquals(
                Files.size(written.file("lp")), explained.json().get("bytes").getAsLong());
        assertEquals(15, explained.number("unsplitWidth"));
        assertTrue(explained.number("width") < 15);
    }

    @Test
    void theWidestBagNamesItsConstraintAndLine() {
        Run run = treelift("explain --json --split none --max-columns 1000", KNAPSACK)
                .expect(0);
        JsonObject widest = run.json().getAsJsonObject("widest");
        JsonObject cause = widest.getAsJsonArray("constraints").get(0).getAsJsonObject();
        assertEquals(16, widest.getAsJsonArray("variables").size());
        assertEquals("fits", cause.get("name").getAsString());
        assertEquals(12, cause.get("line").getAsInt());
        assertFalse(run.json().get("exact").getAsBoolean());
    }

    @Test
    void aModelToBeRefinedSaysThatItsSizeCannotBePredicted() {
        String text = treelift("explain --gap 1e-3", Outside.EXAMPLE5).expect(0).out();
        assertTrue(text.contains("cannot be predicted") && text.contains("--epsilon 0.1"), text);
        assertTrue(text.contains("Network    width 2"), text);
    }

    @Test
    void aDecompositionOfTheWrittenGraphIsUsedAndAWrongOneRefused() throws IOException {
        Path model = Files.writeString(folder.resolve("path.npo"), PATH);
        Path graph = folder.resolve("path.gr");
        assertEquals(
                1, treelift("explain --json", model, "--graph", graph).expect(0).number("width"));
        assertEquals(
                List.of("p tw 3 2", "1 2", "2 3"),
                Files.readAllLines(graph).stream()
                        .filter(line -> !line.startsWith("c"))
                        .toList());

        Path whole = Files.writeString(folder.resolve("whole.td"), "s td 1 3 3\nb 1 1 2 3\n");
        assertEquals(
                2,
                treelift("explain --json", model, "--decomposition", whole)
                        .expect(0)
                        .number("width"));
        assertEquals(
                2,
                treelift("solve --json", model, "--decomposition", whole)
                        .expect(0)
                        .number("objective"));

        Path wrong = Files.writeString(folder.resolve("wrong.td"), "s td 2 2 3\nb 1 1 2\nb 2 3\n1 2\n");
        Run refused = treelift("solve --json", model, "--decomposition", wrong).expect(1);
        assertTrue(refused.err().contains("edge"), refused.err());
    }

    @Test
    void aBasisIsWrittenBesideTheMarginalLpAndRefusedForTheOther() {
        Run run =
                treelift("generate --json --emit basis", KNAPSACK, "-o", folder).expect(0);
        assertEquals(folder.resolve("knapsack.lp.bas"), run.file("basis"));
        assertTrue(Files.exists(run.file("basis")) && Files.exists(run.file("lp")));
        treelift("generate --emit basis --formulation subset", KNAPSACK, "-o", folder)
                .expect(2);
    }
}
