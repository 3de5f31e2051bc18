package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.language.formatting.ModelFormatter;
import org.treelift.language.scoping.Library;
import org.treelift.problem.Annotations;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;

/** Each value is worked out from the law's textbook form, in other units than the library's where it has them. */
class LibraryTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hazen_williams((1 unit "cfs"), (1000 unit "ft"), (1 unit "ft"), 100) unit "ft"       | 0.9345  | 2e-4
            hazen_williams(-0.05, 500, 0.2, 130)                                                 | -6.4145 | 1e-3
            darcy_weisbach((2 unit "m/s")*circle_area(0.1), 100, (100 unit "mm"), 0.02)          | 4.07886 | 1e-5
            swamee_jain(1e5, 1, 1e-4)                                                            | 0.0185  | 1e-4
            pump_head_through((3000 unit "gpm"), (1500 unit "gpm"), (250 unit "ft"))             | 0       | 1e-12
            pump_head_through(0, 0.1, 30)                                                        | 40      | 0
            pump_power((360 unit "m3/h"), 50, (80 unit "%"))                                     | 61.2916 | 1e-4
            tank_level(2, (10 unit "L/s"), 18, (1 unit "h"))                                     | 4       | 0
            sound_speed((15 unit "degC"), (28.965 unit "g/mol"), 1)*sqrt(1.4)                    | 340.3   | 0.05
            nikuradse(1, 1e-3)                                                                   | 0.0196  | 1e-4
            weymouth(-100, weymouth_resistance((50 unit "km"), 1, 0.01, 350))                    | -99.295 | 1e-3
            compressor_power(1, 2, 287.6, 1.4, 0.8)                                              | 79.255  | 1e-3
            branch_voltage((10 unit "kV")^2, (3 unit "MW"), (4000 unit "kvar"), (500 unit "A")^2, (1 unit "ohm"), (2 unit "ohm")) | 79.25 | 0
            branch_delivery((3 unit "MW"), (500 unit "A")^2, (1 unit "ohm"))                     | 2.75    | 0
            if branch_current((500 unit "A")^2, (10 unit "kV")^2, (3 unit "MW"), (4 unit "Mvar")) then 1 else 0 | 1 | 0
            storage_level((1 unit "MWh"), (100 unit "kW"), (40 unit "kW"), 0.8, (30 unit "min")) | 1.015   | 0
            """)
    void aLawGivesItsKnownValue(String expression, double expected, double tolerance) {
        String value = new Models(folder).value("import water; import gas; import power;", expression);
        assertEquals(expected, Rational.parse(value).doubleValue(), tolerance);
    }

    @Test
    void aModelWithoutUnitsGetsNoneFromTheLibrary() {
        Problem problem = new Models(folder)
                .problem("import water; var q in [0, 1]; minimize c: pump_power(q, 10, 1) + minor_loss(q, 1, 2);");
        assertEquals(Annotations.NONE, problem.annotations());
    }

    @Test
    void theFilesAreCleanAndFormattedAndTheManualNamesEachFunction() throws IOException {
        String manual = Files.readString(Path.of("../docs/sharing.md"));
        for (String name : Library.NAMES) {
            String text = Library.text(name);
            assertEquals(
                    List.of(),
                    new NpoFormat()
                            .read(Files.writeString(folder.resolve("l.npo"), text), Map.of())
                            .diagnostics());
            assertEquals(text, ModelFormatter.format(text));
            Pattern.compile("(?m)^function (\\w+)")
                    .matcher(text)
                    .results()
                    .forEach(found -> assertTrue(manual.contains("`" + found.group(1) + "`"), found.group()));
        }
    }
}
