package org.treelift;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.modelbuilder.LinearExpr;
import com.google.ortools.modelbuilder.LinearExprBuilder;
import com.google.ortools.modelbuilder.ModelBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.diagnostic.Status;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.tables.Guarantee;
import org.treelift.testing.BruteForce;
import org.treelift.testing.Examples;
import org.treelift.testing.LongRows;
import org.treelift.testing.OrTools;
import org.treelift.testing.PlantedProblem;
import org.treelift.testing.RandomProblems;

/** Every feasible point lies in the files of pieces, so a solver's optimum is a bound however they are edited. */
class PieceValidityTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 24);
    private static final Settings GAP =
            Settings.defaults().withMethod(Method.PIECES).withGap(1e-3);
    private static final Settings EVEN = GAP.withBits(2);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(RandomProblems.Kind.class)
    void enumeratedPointsLieInTheFiles(RandomProblems.Kind kind) {
        List<Long> seeds = LongStream.range(0, SEEDS)
                .filter(seed ->
                        BruteForce.minimum(RandomProblems.of(kind, seed), 2).isPresent())
                .boxed()
                .toList();
        assertTrue(seeds.size() > SEEDS / 4, "only " + seeds.size() + " problems were feasible");
        assertAll(seeds.stream().map(seed -> () -> {
            Problem problem = RandomProblems.of(kind, seed);
            check(problem, seed % 3 == 0 ? EVEN : GAP, BruteForce.points(problem, 2), seed);
        }));
    }

    @Test
    void soDoesAPlantedPointOnNonconvexEquations() {
        assertAll(LongStream.range(0, SEEDS).mapToObj(seed -> () -> {
            PlantedProblem planted = PlantedProblem.of(seed, 2 + (int) (seed % 5), false);
            check(planted.problem(), seed % 3 == 0 ? EVEN : GAP, List.of(planted.point()), seed);
        }));
    }

    @Test
    void soItDoesOnATreeOfSeveralBags() {
        List<Integer> bags = new ArrayList<>();
        assertAll(LongStream.range(0, SEEDS / 2).mapToObj(seed -> () -> {
            PlantedProblem planted = PlantedProblem.of(seed, 6, false);
            bags.add(check(planted.problem(), onPath(6), List.of(planted.point()), seed)
                    .bags());
        }));
        assertTrue(bags.stream().filter(count -> count > 1).count() > SEEDS / 4, "bags: " + bags);
    }

    @Test
    void soItDoesInOtherUnits() {
        long[] seeds = LongStream.range(0, SEEDS)
                .filter(PieceValidityTest::isWithinReach)
                .toArray();
        assertTrue(seeds.length > SEEDS / 3, "only " + seeds.length + " twins were within reach");
        assertAll(LongStream.of(seeds).mapToObj(seed -> () -> {
            PlantedProblem planted = PlantedProblem.of(seed, 2 + (int) (seed % 4), false);
            PlantedProblem.Twin twin = planted.twin(seed);
            List<Rational> point = IntStream.range(0, planted.point().size())
                    .mapToObj(j -> planted.point()
                            .get(j)
                            .add(twin.shifts().get(j))
                            .multiply(twin.scales().get(j)))
                    .toList();
            Generation files = Treelift.generate(twin.problem(), seed % 3 == 0 ? EVEN : GAP, Output.to(folder, "m"));
            assertHolds(files.lp(), twin.problem(), point, "seed " + seed);
        }));
    }

    /** Linear rows and costs are written as they stand, and huge ones are beyond the tolerances of GLOP. */
    private static boolean isWithinReach(long seed) {
        Problem twin =
                PlantedProblem.of(seed, 2 + (int) (seed % 4), false).twin(seed).problem();
        Stream<Rational> sides =
                twin.rows().stream().filter(row -> row.body().degree() == 1).map(Row::nearerSide);
        Stream<Rational> costs = twin.objective().body().terms().stream()
                .filter(term -> term.monomial().degree() == 1)
                .map(Polynomial.Term::coefficient);
        return Stream.concat(sides, costs).allMatch(number -> Math.abs(number.doubleValue()) < 1e9);
    }

    @ParameterizedTest
    @EnumSource(LongRows.Kind.class)
    void soDoPointsOnLongRows(LongRows.Kind kind) {
        assertAll(LongStream.range(0, SEEDS / 6).mapToObj(seed -> () -> {
            LongRows drawn = LongRows.of(kind, seed);
            check(drawn.problem(), seed % 2 == 0 ? GAP : GAP.withBits(1), drawn.points(), seed);
        }));
    }

    @Test
    void soDoThePointsOfARingFarFromItsOptimum() throws IOException {
        Problem ring = Examples.ring(4);
        check(ring, onPath(4).withGap(2e-2), BruteForce.points(ring, 2), 0);
    }

    @Test
    void soDoPointsWhereAnOracleMeetsRealVariables() throws IOException {
        ProblemBuilder model = Problem.builder("gears");
        Polynomial a = model.integer("a", 1, 5);
        Polynomial b = model.integer("b", 1, 5);
        Polynomial x = model.real("x", 0, 2);
        Polynomial y = model.real("y", -1, 1);
        Problem problem = model.oracle("odd", List.of(a, b), values -> (values[0] + values[1]) % 2 == 1)
                .between("load", 1, a.times(x).plus(b.times(y)), 4)
                .between("room", 0.5, x.plus(y), 2)
                .maximize(x.times(y).times(3).minus(a.minus(b).pow(2)).plus(x))
                .build();
        for (Settings settings : List.of(GAP, EVEN)) {
            check(problem, settings, BruteForce.points(problem, 3), 0);
        }
    }

    /** For a chain of this many variables, with a bag for each pair of neighbours. */
    private Settings onPath(int n) throws IOException {
        StringBuilder path = new StringBuilder("s td " + (n - 1) + " 2 " + n + "\n");
        IntStream.range(1, n).forEach(bag -> path.append("b " + bag + " " + bag + " " + (bag + 1) + "\n"));
        IntStream.range(1, n - 1).forEach(bag -> path.append(bag + " " + (bag + 1) + "\n"));
        return GAP.withSplit(false).withDecomposition(Files.writeString(folder.resolve("path.td"), path));
    }

    private Generation check(Problem problem, Settings settings, List<List<Rational>> feasible, long seed)
            throws IOException {
        String which = "seed " + seed;
        Generation files = Treelift.generate(problem, settings, Output.to(folder, "m"));
        assertEquals(Status.WRITTEN, files.status(), which);
        assertTrue(files.anyObjective(), which);
        List<List<Rational>> points = new ArrayList<>(feasible);
        points.sort(Comparator.comparingDouble(point -> cost(problem, point)));
        Random random = new Random(seed);
        List<Rational> worst = points.get(points.size() - 1);
        List<Rational> any = points.get(random.nextInt(points.size()));
        for (List<Rational> point :
                Stream.of(points.get(0), any, worst).distinct().toList()) {
            assertHolds(files.lp(), problem, point, which);
            assertHolds(files.gb(), problem, point, which);
        }

        double optimum = optimum(files.lp(), model -> {}, which);
        double bound = files.sense().orient(files.bound());
        assertAtMost(bound, cost(problem, points.get(0)), which + ", the reported bound");
        assertAtMost(optimum, cost(problem, points.get(0)), which + ", the best point");
        // Even pieces report the bound of their cells, which can be the better one if those are few.
        if (files.guarantee() instanceof Guarantee.Refined refined) {
            assertAtMost(bound, optimum, which + ", the proof of the reported bound");
            double value = files.sense().orient(files.objective());
            assertAtMost(optimum, value, which + ", the incumbent");
            assertAtMost(value - refined.gap() * Math.max(1, Math.abs(value)), optimum, which + ", the gap");
        }

        int n = problem.variables().size();
        double[] reversal = new double[n];
        for (Polynomial.Term term : problem.objective().minimand().terms()) {
            if (term.monomial().degree() == 1) {
                reversal[term.monomial().variable(0)] = -2 * term.coefficient().doubleValue();
            }
        }
        assertBound(files.lp(), problem, points, reversal, which + ", reversed costs");
        assertBound(files.lp(), problem, points, random.doubles(n, -20, 20).toArray(), which + ", random costs");

        double[] row = random.doubles(n, -1, 1).toArray();
        double side = dot(row, any);
        List<Rational> best =
                points.stream().filter(p -> dot(row, p) >= side).findFirst().orElseThrow();
        Consumer<ModelBuilder> addRow = model -> {
            LinearExprBuilder body = LinearExpr.newBuilder();
            IntStream.range(0, n).forEach(j -> body.addTerm(model.varFromIndex(j), row[j]));
            model.addGreaterOrEqual(body, side);
        };
        assertAtMost(optimum(files.lp(), addRow, which), cost(problem, best), which + ", an added row");
        return files;
    }

    /** The model's variables are the first columns. */
    private static void assertHolds(Path file, Problem problem, List<Rational> point, String which) throws IOException {
        Consumer<ModelBuilder> fix = model -> {
            for (int j = 0; j < point.size(); j++) {
                // Rows, since new bounds would replace those of the file.
                model.addLinearConstraint(
                        model.varFromIndex(j),
                        point.get(j).roundedDown(),
                        point.get(j).roundedUp());
            }
        };
        String where = which + ", " + file.getFileName() + " at " + point;
        // Far from zero, the linear costs cancel against those of the pieces, and a solver loses digits.
        double linear = problem.objective().body().terms().stream()
                .filter(term -> term.monomial().degree() == 1)
                .mapToDouble(term -> Math.abs(term.coefficient()
                        .multiply(point.get(term.monomial().variable(0)))
                        .doubleValue()))
                .sum();
        assertAtMost(optimum(file, fix, where), cost(problem, point) + 1e-10 * linear, where);
    }

    private static void assertBound(
            Path lp, Problem problem, List<List<Rational>> points, double[] change, String which) throws IOException {
        Consumer<ModelBuilder> reprice = model -> IntStream.range(0, change.length)
                .forEach(j -> model.varFromIndex(j)
                        .setObjectiveCoefficient(model.varFromIndex(j).getObjectiveCoefficient() + change[j]));
        double least = points.stream()
                .mapToDouble(point -> cost(problem, point) + dot(change, point))
                .min()
                .orElseThrow();
        assertAtMost(optimum(lp, reprice, which), least, which);
    }

    private static double optimum(Path file, Consumer<ModelBuilder> edit, String which) throws IOException {
        return OrTools.solve(file, edit)
                .orElseThrow(() -> new AssertionError(which + ": infeasible"))
                .value();
    }

    /** Up to a solver's tolerance. */
    private static void assertAtMost(double lower, double upper, String which) {
        assertTrue(lower <= upper + 1e-6 * Math.max(1, Math.abs(upper)), which + ": " + lower + " > " + upper);
    }

    private static double cost(Problem problem, List<Rational> point) {
        return problem.objective().minimand().evaluate(point::get).doubleValue();
    }

    private static double dot(double[] factors, List<Rational> point) {
        return IntStream.range(0, factors.length)
                .mapToDouble(j -> factors[j] * point.get(j).doubleValue())
                .sum();
    }
}
