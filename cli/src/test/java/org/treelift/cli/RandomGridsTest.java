package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.treelift.cli.Run.treelift;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormats;
import org.treelift.problem.Variable;
import org.treelift.solution.Verification;

/** Builds a case around random voltages, with limits that barely admit them. No row or derived bound may cut them off. */
class RandomGridsTest {
    @TempDir
    Path folder;

    private final Random random = new Random(4);
    private final Map<String, Double> point = new HashMap<>();
    private final List<Complex> voltages = new ArrayList<>();
    private final List<Complex> injections = new ArrayList<>();

    @Test
    void everyPowerFlowIsFeasibleInTheModelAndInItsConversion() throws IOException {
        for (int trial = 0; trial < 60; ) {
            Path file = Files.writeString(folder.resolve("random.m"), randomCase(2 + random.nextInt(6)));
            LoadedModel model = ModelFormats.load(file, Map.of());
            // The point has no values for the binaries of windings, which WindingsTest covers.
            if (model.problem().variables().stream()
                    .anyMatch(each -> each.name().startsWith("sector"))) {
                continue;
            }
            assertFeasible(model);
            if (trial++ % 5 == 0) {
                treelift("convert --to npo", file, "-o", folder.resolve("random.npo"))
                        .expect(0);
                assertFeasible(ModelFormats.load(folder.resolve("random.npo"), Map.of()));
            }
        }
    }

    private void assertFeasible(LoadedModel model) {
        // Limits this tight can make a row of the conversion redundant, and random branches may miss a bus.
        assertEquals(
                List.of(),
                model.diagnostics().stream()
                        .filter(each ->
                                !List.of("always-true", "isolated-vertex").contains(each.code()))
                        .toList());
        double[] values = model.problem().variables().stream()
                .mapToDouble(variable -> value(variable.name()))
                .toArray();
        Verification verification = Verification.of(model.problem(), values);
        assertEquals(0, verification.violation(), 1e-9, verification.worst());
        for (int j = 0; j < values.length; j++) {
            Variable variable = model.problem().variable(j);
            assertTrue(
                    variable.min().doubleValue() <= values[j]
                            && values[j] <= variable.max().doubleValue(),
                    variable.name());
        }
    }

    private double value(String name) {
        if (!name.contains("~")) {
            return point.get(name);
        }
        List<Complex> corners = Arrays.stream(
                        name.substring(2, name.length() - 1).split("~", -1))
                .map(bus -> voltages.get(Integer.parseInt(bus)))
                .toList();
        Complex a = corners.get(0);
        Complex side = a.minus(corners.get(1));
        Complex corner = side.times(a.minus(corners.get(corners.size() - 1)).conjugate());
        return switch (name.charAt(0)) {
            case 'd' -> a.times(side.conjugate()).re();
            case 's' -> a.times(side.conjugate()).im();
            case 'g' -> corner.im();
            default -> corner.re();
        };
    }

    private String randomCase(int size) {
        point.clear();
        voltages.clear();
        injections.clear();
        for (int bus = 0; bus < size; bus++) {
            voltages.add(Complex.polar(random.nextDouble(0.9, 1.1), random.nextDouble(-25, 25)));
            injections.add(new Complex(0, 0));
        }
        StringBuilder branches = new StringBuilder();
        for (int k = random.nextInt(2 * size); k >= 0; k--) {
            int from = random.nextInt(size);
            branches.append(branch(from, (from + 1 + random.nextInt(size - 1)) % size));
        }
        StringBuilder dcLines = new StringBuilder();
        for (int k = random.nextInt(3); k > 0; k--) {
            dcLines.append(dcLine(random.nextInt(size), random.nextInt(size)));
        }
        StringBuilder buses = new StringBuilder();
        StringBuilder generators = new StringBuilder();
        for (int bus = 0; bus < size; bus++) {
            Complex v = voltages.get(bus);
            Complex shunt = new Complex(random.nextDouble(-0.1, 0.1), random.nextDouble(-0.1, 0.1));
            Complex output =
                    injections.get(bus).plus(shunt.conjugate().times(v.norm())).plus(new Complex(0.3, 0.1));
            buses.append(row(
                    bus,
                    sometimes(3, 1),
                    0.3,
                    0.1,
                    shunt.re(),
                    shunt.im(),
                    1,
                    1,
                    degrees(v),
                    1,
                    1,
                    v.abs() + 1e-4,
                    sometimes(0, v.abs() - 1e-4)));
            generators.append(row(
                    bus,
                    0,
                    0,
                    output.im() + 1e-4,
                    output.im() - 1e-4,
                    1,
                    1,
                    1,
                    output.re() + 1e-4,
                    output.re() - 1e-4));
            point.put("w[" + bus + "]", v.norm());
            point.put("pg[" + bus + "]", output.re());
            point.put("qg[" + bus + "]", output.im());
        }
        return "mpc.version = '2'; mpc.baseMVA = 1;\nmpc.bus = [%s];\nmpc.gen = [%s];\nmpc.branch = [%s];\nmpc.gencost = [%s];\nmpc.dcline = [%s];\n"
                .formatted(buses, generators, branches, row(2, 0, 0, 2, 1, 0).repeat(size), dcLines);
    }

    private String branch(int from, int to) {
        Complex z =
                new Complex(sometimes(random.nextInt(2) * -0.02, random.nextDouble(0.01, 0.2)), sometimes(-0.1, 0.2));
        double b = sometimes(-0.2, 0.3);
        double ratio = sometimes(random.nextDouble(0.9, 1.1), 1);
        double shift = sometimes(random.nextDouble(-120, 120), 0);
        Complex tap = Complex.polar(ratio, shift);
        List<Complex> flows = Complex.flows(voltages.get(from), voltages.get(to), z, b, tap);
        injections.set(from, injections.get(from).plus(flows.get(0)));
        injections.set(to, injections.get(to).plus(flows.get(1)));
        Complex inner = voltages.get(from).over(tap);
        Complex current = inner.minus(voltages.get(to)).over(z);
        String index = freeIndex("p", from + "->" + to);
        Map.of(
                        "p",
                        flows.get(0).re(),
                        "q",
                        inner.times(current.conjugate()).im(),
                        "l",
                        current.norm(),
                        "q_from",
                        flows.get(0).im(),
                        "p_to",
                        flows.get(1).re(),
                        "q_to",
                        flows.get(1).im(),
                        "side",
                        0.0)
                .forEach((name, value) -> point.put(name + index, value));
        double angle = degrees(voltages.get(from).over(voltages.get(to)));
        double rate = sometimes(0, Math.max(flows.get(0).abs(), flows.get(1).abs()) + 1e-4);
        return row(
                from,
                to,
                z.re(),
                z.im(),
                b,
                rate,
                0,
                0,
                ratio,
                shift,
                1,
                sometimes(-360, angle - 0.01),
                angle + sometimes(100, 0.01));
    }

    /** It may join two islands, run backwards, and gain power. */
    private String dcLine(int from, int to) {
        double loss0 = random.nextDouble(-0.1, 0.1);
        double loss1 = sometimes(0, random.nextDouble(-0.2, 0.2));
        // Both ends carry power the same way, so that the limits are of the end that MATPOWER means.
        double taken = sometimes(-1, 1) * random.nextDouble(0.2, 2);
        double given = taken - loss0 - loss1 * taken;
        double limited = taken > 0 ? taken : given;
        double atFrom = random.nextDouble(-1, 1);
        double atTo = random.nextDouble(-1, 1);
        injections.set(from, injections.get(from).plus(new Complex(taken, -atFrom)));
        injections.set(to, injections.get(to).minus(new Complex(given, atTo)));
        String index = freeIndex("p_dc", from + "=>" + to);
        Map.of("p_dc", taken, "q_dc_from", atFrom, "q_dc_to", atTo)
                .forEach((name, value) -> point.put(name + index, value));
        return row(
                from,
                to,
                1,
                0,
                0,
                0,
                0,
                1,
                1,
                sometimes(-3, limited - 1e-4),
                sometimes(3, limited + 1e-4),
                atFrom - 1e-4,
                atFrom + 1e-4,
                atTo - 1e-4,
                atTo + 1e-4,
                loss0,
                loss1);
    }

    private String freeIndex(String variable, String ends) {
        String label = ends;
        for (int k = 2; point.containsKey(variable + "[" + label + "]"); k++) {
            label = ends + "#" + k;
        }
        return "[" + label + "]";
    }

    private double sometimes(double rare, double usual) {
        return random.nextInt(4) == 0 ? rare : usual;
    }

    private static double degrees(Complex value) {
        return Math.toDegrees(Math.atan2(value.im(), value.re()));
    }

    private static String row(double... cells) {
        return Arrays.stream(cells).mapToObj(Double::toString).collect(Collectors.joining(" ", "", "\n"));
    }
}
