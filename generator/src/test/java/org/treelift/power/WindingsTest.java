package org.treelift.power;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treelift.diagnostic.Origin;
import org.treelift.power.PowerCase.Branch;
import org.treelift.power.PowerCase.Bus;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * Plants voltages that meet every angle limit up to turns. The model's rows must admit them exactly when some real bus
 * angles meet the limits, which shortest paths decide.
 */
class WindingsTest {
    private record Planted(PowerCase grid, double[] sizes, double[] angles) {}

    /** The rows of the three kinds: linear estimates, tilted ones, and sectors. */
    @ParameterizedTest
    @CsvSource({"14, 50, linear", "6, 120, linear", "30, 92, tilted", "4, 260, sectors"})
    void theRowsAdmitThePointsThatRealAnglesAdmit(int buses, int slack, String kind) {
        Random random = new Random(buses);
        int ofKind = 0;
        int admitted = 0;
        int stoppedByRows = 0;
        for (int trial = 0; trial < 200; trial++) {
            Planted planted = plant(random, buses, slack);
            Problem problem = OptimalPowerFlow.of(planted.grid());
            List<Row> rows = problem.rows().stream()
                    .filter(row -> row.name().matches("(winding|sector|one_sector|angle_sum).*"))
                    .toList();
            int[] binaries = IntStream.range(0, problem.variables().size())
                    .filter(j -> problem.variable(j).name().startsWith("sector"))
                    .toArray();
            boolean linear = rows.stream().allMatch(row -> row.body().degree() <= 1);
            ofKind += kind.equals(binaries.length > 0 ? "sectors" : linear ? "linear" : "tilted") ? 1 : 0;
            boolean expected = hasRealAngles(planted);
            assertEquals(expected, admits(rows, point(problem, planted), binaries, 0), "trial " + trial);
            admitted += expected ? 1 : 0;
            stoppedByRows +=
                    !expected && rows.stream().noneMatch(row -> row.body().isConstant()) ? 1 : 0;
        }
        assertTrue(ofKind > 50, ofKind + " of this kind");
        assertTrue(admitted > 20 && stoppedByRows > 20, admitted + " admitted, " + stoppedByRows + " stopped");
    }

    /** A ring with a few more branches, whose angles advance through a whole turn in half of the trials. */
    private static Planted plant(Random random, int count, int slack) {
        double step = random.nextInt(2) * 360.0 / count;
        double[] sizes = random.doubles(count).map(x -> x < 0.5 ? 0.9 : 1.1).toArray();
        double[] angles = IntStream.range(0, count)
                .mapToDouble(k -> k * step + slack * random.nextDouble() / 2)
                .toArray();
        List<Bus> buses = IntStream.range(0, count)
                .mapToObj(k -> new Bus(k, false, 0, 0, 0, 0, 0, 0.9, 1.1, Origin.NONE))
                .toList();
        List<Branch> branches = new ArrayList<>();
        for (int k = 0; k < count + 3; k++) {
            int one = k < count ? k : random.nextInt(count);
            int other = (one + 1 + (k < count ? 0 : random.nextInt(2))) % count;
            int from = random.nextBoolean() ? one : other;
            int to = one + other - from;
            double across = Math.IEEEremainder(angles[from] - angles[to], 360);
            boolean free = random.nextInt(5 * count) == 0;
            double low = free ? -360 : Math.min(0, across) - 1 - slack * random.nextDouble() / 2;
            double high = free ? 360 : Math.max(0, across) + 1 + slack * random.nextDouble() / 2;
            branches.add(new Branch(k + 1, buses.get(from), buses.get(to), 0, 1, 0, 0, 1, 0, low, high, Origin.NONE));
        }
        return new Planted(new PowerCase("planted", 100, buses, List.of(), branches), sizes, angles);
    }

    /** Whole turns at the buses exist unless their limits have a cycle of negative length. */
    private static boolean hasRealAngles(Planted planted) {
        int count = planted.angles().length;
        double[][] most = new double[count][count];
        Arrays.stream(most).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (Branch branch : planted.grid().branches()) {
            int f = branch.from().number();
            int t = branch.to().number();
            double across = planted.angles()[f] - planted.angles()[t];
            if (branch.limitsAngle()) {
                most[f][t] = Math.min(most[f][t], Math.floor((branch.angmax() - across) / 360));
                most[t][f] = Math.min(most[t][f], Math.floor((across - branch.angmin()) / 360));
            }
        }
        for (int via = 0; via < count; via++) {
            for (double[] row : most) {
                for (int to = 0; to < count; to++) {
                    row[to] = Math.min(row[to], row[via] + most[via][to]);
                }
            }
        }
        return IntStream.range(0, count).allMatch(k -> most[k][k] >= 0);
    }

    /** The variables w, d and s, which are all that the rows read besides binaries. */
    private static double[] point(Problem problem, Planted planted) {
        double[] point = new double[problem.variables().size()];
        for (int j = 0; j < point.length; j++) {
            String[] parts = problem.variable(j).name().split("[\\[~\\]]", -1);
            if (parts[0].matches("[wds]")) {
                int a = Integer.parseInt(parts[1]);
                int b = Integer.parseInt(parts[parts.length - 2]);
                double product = planted.sizes()[a] * planted.sizes()[b];
                double angle = Math.toRadians(planted.angles()[a] - planted.angles()[b]);
                point[j] = switch (parts[0]) {
                    case "w" -> product;
                    case "d" -> planted.sizes()[a] * planted.sizes()[a] - product * Math.cos(angle);
                    default -> -product * Math.sin(angle);
                };
            }
        }
        return point;
    }

    /** Tries both values of each binary from {@code next} on, and checks a row once all that it reads is set. */
    private static boolean admits(List<Row> rows, double[] point, int[] binaries, int next) {
        for (Row row : rows) {
            int last = Arrays.stream(row.scope())
                    .map(j -> Arrays.binarySearch(binaries, j))
                    .reduce(-1, Math::max);
            if (last == next - 1 && !row.admits(row.body().evaluate(j -> Rational.decimal(point[j])))) {
                return false;
            }
        }
        return next == binaries.length
                || IntStream.of(0, 1).anyMatch(value -> {
                    point[binaries[next]] = value;
                    return admits(rows, point, binaries, next + 1);
                });
    }
}
