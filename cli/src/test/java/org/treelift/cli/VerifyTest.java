package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.treelift.checker.Checker;
import org.treelift.checker.Refusal;

/** {@code solve --certificate} and {@code verify}, as a user runs them. */
class VerifyTest {
    private static final Path EXAMPLES = Outside.ROOT.resolve("examples");

    @TempDir
    Path folder;

    private Path certificate() {
        return folder.resolve("run.cert");
    }

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.npo"), "model m;\n" + text);
    }

    private static String reason(Run run) {
        assertEquals("refused", run.expect(1).status());
        return run.firstError().get("message").getAsString();
    }

    static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(EXAMPLES, 2)) {
            return files.filter(file -> file.toString().matches(".*\\.(npo|m|nl)")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleClosesAndIsVerifiedWithoutAssumptions(Path model) {
        Run solved = treelift("solve --json --gap 1e-3 --certificate", certificate(), model)
                .expect(0);
        Run verified = treelift("verify --json", model, certificate()).expect(0);
        assertEquals("verified", verified.status());
        assertEquals(certificate().toString(), solved.json().get("certificate").getAsString());
        assertEquals(0, verified.json().getAsJsonArray("assumptions").size());
        double size = Math.max(1, Math.abs(solved.number("objective")));
        assertEquals(solved.number("objective"), verified.number("objective"), 1e-9 * size);
        assertEquals(solved.number("bound"), verified.number("bound"), 1e-6 * size);
        assertTrue(verified.number("gap") <= 1e-3 && verified.number("violation") < 1e-4, verified.out());
    }

    @Test
    void aGasNetworkThatCannotDeliverIsProvedInfeasible() throws IOException {
        // Two pipes in parallel carry at most (1 + 1/2)·√(49 − 9) = 9.49 between these pressures.
        Path model = model("""
                param demand = 9.6;
                var source in [3, 7];
                var sink in [3, 7];
                var wide in [-20, 20];
                var narrow in [-20, 20];
                minimize pressure: source;
                constraint served: wide + narrow == demand;
                constraint in_wide: source^2 - sink^2 == wide*abs(wide);
                constraint in_narrow: source^2 - sink^2 == 4*narrow*abs(narrow);
                """);
        treelift("solve --certificate", certificate(), model).expect(3);
        Run run = treelift("verify --json", model, certificate()).expect(0);
        assertTrue(
                run.json().get("infeasible").getAsBoolean()
                        && run.json().get("bound").isJsonNull(),
                run.out());
        assertTrue(reason(treelift("verify --json -D demand=9.4", model, certificate()))
                .contains("another model"));
    }

    @Test
    void aCertificateIsRefusedForOtherDataAndAfterDamage() throws IOException {
        Path data = Files.writeString(folder.resolve("items.csv"), "name,worth\na,3\nb,4\n");
        Path model = model("""
                table Items(worth) from "items.csv";
                var take[Items] in [0, 1];
                maximize total: sum(i in Items) i.worth*take[i]^2;
                constraint room: sum(i in Items) take[i] <= 1.5;
                """);
        treelift("solve --certificate", certificate(), model).expect(0);
        assertEquals(
                4.75, treelift("verify --json", model, certificate()).expect(0).number("bound"), 1e-3);
        Files.writeString(data, "name,worth\na,3\nb,4.0000001\n");
        assertTrue(reason(treelift("verify --json", model, certificate())).contains("other data"));
        byte[] whole = Files.readAllBytes(certificate());
        Files.write(certificate(), Arrays.copyOf(whole, whole.length - 9));
        assertTrue(reason(treelift("verify --json", model, certificate())).contains("damaged"));
        assertTrue(reason(treelift("verify --json", model, data)).contains("not a certificate"));
        assertEquals(
                "invalid",
                treelift("verify --json", model, folder.resolve("none.cert"))
                        .expect(1)
                        .status());
    }

    @Test
    void anAssumedBoundIsNotedAndListed() throws IOException {
        Path model = model(
                "var x in [1, 2];\nvar spare in [0, inf];\nminimize cost: x;\nconstraint enough: spare >= x^2;\n");
        assertTrue(treelift("solve --certificate", certificate(), model)
                .expect(0)
                .err()
                .contains("certificate-assumes"));
        String text = treelift("verify", model, certificate()).expect(0).out();
        assertTrue(text.contains("within the assumed bounds") && text.contains("Assumed    spare <= "), text);
    }

    @Test
    void aFixedResolutionIsSetAsideAndAnotherSolverIsRefused() {
        Path model = EXAMPLES.resolve("example5/example5.npo");
        assertTrue(treelift("solve --bits 2 --certificate", certificate(), model)
                .expect(0)
                .err()
                .contains("certificate-refines"));
        assertTrue(treelift("solve --solver cbc --certificate", certificate(), model)
                .expect(1)
                .err()
                .contains("no-certificate"));
    }

    @Test
    void aClientOfAmplsProtocolAsksForOneByAnOption() throws IOException {
        Path model = Files.copy(EXAMPLES.resolve("pyomo/pooling.nl"), folder.resolve("pooling.nl"));
        Run.of(List.of(model.toString(), "-AMPL", "certificate='" + certificate() + "'"))
                .expect(0);
        assertTrue(treelift("verify --json", model, certificate()).expect(0).number("gap") <= 1e-4);
    }

    @Test
    void theCheckerComparesTheProblemWithAPipFileByItself() throws IOException {
        Path model = EXAMPLES.resolve("fixed_charge/fixed_charge.npo");
        String pip = treelift("convert --to pip", model).expect(0).out();
        treelift("solve --certificate", certificate(), model).expect(0);
        byte[] file = Files.readAllBytes(certificate());
        assertEquals(
                91.5, Checker.check(new ByteArrayInputStream(file), pip, null).bound());
        assertThrows(
                Refusal.class,
                () -> Checker.check(new ByteArrayInputStream(file), pip.replace("Minimize", "Maximize"), null));
    }
}
