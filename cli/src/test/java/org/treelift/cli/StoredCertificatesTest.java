package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.treelift.cli.Run.treelift;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Certificates of format 1, which every later release must verify. If this fails, mend the program and not the files. */
class StoredCertificatesTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    @ParameterizedTest
    @CsvSource({
        "0.1/models/oracles.npo, 35, 0",
        "0.3/models/functions.npo, 1.113670234, 1",
        "0.4/models/curves.npo, 2.911429008, 0",
        "0.5/models/tariff.npo, 50, 0",
        "0.6/models/apart.npo, , 0",
        "0.6/models/chain.npo, 21.17531917, 0",
        "0.6/models/cone.npo, -8.002817279, 0",
        "0.6/models/grid.m, 4083.557491, 0",
        "0.6/models/slack.npo, 1, 1",
        "0.6/models/tank.npo, 82.69072141, 0"
    })
    void aStoredCertificateProvesItsBound(String model, Double bound, int assumptions) {
        String name = Path.of(model).getFileName().toString().replaceFirst("\\..*", ".cert");
        Run run = treelift("verify --json", STORED.resolve(model), STORED.resolve("0.6/certificates/" + name))
                .expect(0);
        assertEquals(assumptions, run.json().getAsJsonArray("assumptions").size());
        assertEquals(bound == null, run.json().get("infeasible").getAsBoolean());
        if (bound != null) {
            assertEquals(bound, run.number("bound"), 1e-6);
        }
    }
}
