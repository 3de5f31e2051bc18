package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An infeasible model ends with exit code 3, and only the constraints in conflict are shown. */
class ConflictTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"solve", "generate", "explain"})
    void aConflictThatOnlyTheTablesShowIsNamed(String command) throws IOException {
        expectConflict(command, List.of(4, 6, 7), """
                model triangle;
                var x[1..20] binary;
                constraint harmless[i in 3..19]: x[i] + x[i+1] <= 1;
                constraint first: x[1] + x[2] == 1;
                constraint roomy: sum(i in 1..20) x[i] <= 15;
                constraint second: x[2] + x[3] == 1;
                constraint third: x[3] + x[1] == 1;
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "generate", "explain"})
    void aConflictBetweenRealRowsIsNamed(String command) throws IOException {
        expectConflict(command + " --epsilon 0.1", List.of(3, 5), """
                model disc;
                var x[1..9] in [0, 1];
                constraint inside: x[1]^2 + x[2]^2 <= 0.25;
                constraint harmless[i in 2..8]: x[i] + x[i+1] <= 1.5;
                constraint beyond: x[1] + x[2] >= 1.5;
                """);
    }

    @ParameterizedTest
    @CsvSource({"0.3333333333, true", "0.3333, false"})
    void aConflictInTheLastDigitsSaysSo(String third, boolean narrow) throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.npo"),
                "model m; var x[1..3] in [0, 1]; constraint share[i in 1..3]: x[i] <= " + third
                        + "; constraint all: sum(i in 1..3) x[i] == 1;");
        String err = treelift("solve", model).expect(3).err();
        assertEquals(narrow, err.contains("warning[rests-on-tolerance]: this conflict is narrow"), err);
    }

    /** Its points lie beyond the first stand-in for the missing bounds. */
    @Test
    void explainDoesNotRefuteAModelThatIsFeasibleFarOut() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.npo"),
                "model m; var x in [0, inf]; var y in [0, inf]; minimize f: x/(1 + y); constraint far: x*y >= 1e10;");
        assertEquals("explained", treelift("explain --json", model).expect(0).status());
    }

    @Test
    void aMessageNamesNoAuxiliaryVariable() throws IOException {
        Path model =
                Files.writeString(folder.resolve("m.npo"), "model m; var x in [0, 1]; minimize energy: log(x) + x;");
        assertEquals(
                "the log in energy has no lower bound",
                treelift("generate --json", model, "-o", folder)
                        .expect(1)
                        .firstError()
                        .get("message")
                        .getAsString()
                        .split(",", -1)[0]);
    }

    private void expectConflict(String command, List<Integer> lines, String text) throws IOException {
        Path model = Files.writeString(folder.resolve("m.npo"), text);
        Run run = (command.startsWith("generate")
                        ? treelift(command, "--json", model, "-o", folder)
                        : treelift(command, "--json", model))
                .expect(3);
        assertEquals("infeasible", run.status());
        assertEquals(
                lines,
                run.json().getAsJsonArray("diagnostics").asList().stream()
                        .map(diagnostic ->
                                diagnostic.getAsJsonObject().get("line").getAsInt())
                        .sorted()
                        .toList());
        assertTrue(run.err().contains("cannot hold together"), run.err());
        assertFalse(run.err().contains("harmless"), run.err());
    }

    /** The pipe p16 loses 15 and the 14 before it 56, where only 70 is to be had. No other pipe is to blame. */
    @Test
    void aConflictInANetworkIsMinimalAndIsToldByEdge() throws IOException {
        String edges = IntStream.rangeClosed(1, 25)
                .mapToObj(
                        i -> "p%d: n%d -> n%d: loss = %d;".formatted(i, i <= 16 ? i - 1 : i - 17, i, i == 16 ? 15 : 4))
                .collect(Collectors.joining(" "));
        String vertices =
                IntStream.rangeClosed(0, 25).mapToObj(i -> "n" + i + ";").collect(Collectors.joining(" "));
        Path model = Files.writeString(folder.resolve("m.npo"), """
                model line;
                network { vertices V { %s } edges E(loss) { %s } }
                var w[V] in [30, 100];
                constraint drop[e in E]: w[e.from] - w[e.to] >= e.loss;
                """.formatted(vertices, edges));
        String err = treelift("solve", model).expect(3).err();
        assertEquals(
                15, err.lines().filter(line -> line.contains("at the edge")).count(), err);
        assertTrue(err.contains("at the edge p16, from n15 to n16: drop[p16]"), err);
        assertFalse(err.contains("may not be needed"), err);
    }

    @Test
    void aLargeConflictIsGroupedAndItsBottleneckComesFirst() throws IOException {
        Path model = Files.writeString(folder.resolve("m.npo"), """
                model pipeline;
                var w[0..20] in [30, 100];
                var f[1..20] in [0, 3];
                constraint balance[i in 1..20]: f[i] - (if i < 20 then f[i + 1] else 0) == (if i == 20 then 1 else 0);
                constraint loss[i in 1..20]: w[i - 1] - w[i] == (if i == 13 then 15 else 3)*f[i]^2;
                """);
        Run run = treelift("solve", "--json", model).expect(3);
        List<String> messages = run.json().getAsJsonArray("diagnostics").asList().stream()
                .map(diagnostic -> diagnostic.getAsJsonObject().get("message").getAsString())
                .toList();
        assertEquals(3, messages.size(), run.err());
        assertTrue(
                messages.stream()
                        .anyMatch(message -> message.startsWith("loss[13], ") && message.contains("most strained")),
                run.err());
    }
}
