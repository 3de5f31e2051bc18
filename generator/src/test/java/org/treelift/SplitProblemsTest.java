package org.treelift;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Objective;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.run.Generate;
import org.treelift.solution.Answer;
import org.treelift.tables.Cells;
import org.treelift.tables.Lift;
import org.treelift.tables.Table;
import org.treelift.testing.BruteForce;
import org.treelift.testing.Certified;
import org.treelift.testing.LongRows;
import org.treelift.testing.LongRows.Kind;
import org.treelift.testing.OrTools;

/** The guarantees hold for the original problem, whatever presolve and splitting made of it. */
class SplitProblemsTest {
    private static final int SEEDS = Integer.getInteger("treelift.seeds", 12);
    private static final double EPSILON = 0.25;
    /** Solvers take too long on the files of more tuples. */
    private static final int SOLVABLE = 4000;

    private static final Settings SETTINGS =
            Settings.defaults().withEpsilon(EPSILON).withPolish(false);

    @TempDir
    Path folder;

    @FunctionalInterface
    private interface Property {
        /** Returns whether the problem was checked. */
        boolean check(LongRows drawn, Lift lift, int seed) throws IOException;
    }

    private static void forAll(Kind kind, Settings settings, Property property) {
        int split = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            try {
                LongRows drawn = LongRows.of(kind, seed);
                Lift lift = Generate.run(
                                drawn.problem(), settings.start(Objective.Sense.MINIMIZE), Generate.Programs.ANY)
                        .lift();
                split += property.check(drawn, lift, seed) && lift.variables() > lift.modelVariables() ? 1 : 0;
            } catch (AssertionError | RuntimeException | IOException e) {
                throw new AssertionError(kind + " seed " + seed + ": " + e, e);
            }
        }
        assertTrue(3 * split >= SEEDS, "only " + split + " split problems were checked");
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void noFeasiblePointIsCutOffOrPassedByTheBoundAndTheDecodedPointMeetsEpsilon(Kind kind) {
        forAll(kind, SETTINGS, (drawn, lift, seed) -> {
            Answer answer = Certified.solve(drawn.problem(), SETTINGS);
            double bound = answer.sense().orient(answer.bound());
            assertTrue(bound <= best(drawn, drawn.problem().objective().minimand()) + 1e-9, "bound");
            if (kind == Kind.INTEGER) {
                assertEquals(BruteForce.minimum(drawn.boxed(), 0).orElseThrow(), bound, 1e-9);
            }
            drawn.points().stream().limit(8).forEach(point -> assertTrue(covers(lift, point), point + " is cut off"));
            checkViolations(drawn.boxed(), answer, kind == Kind.INTEGER ? 0 : EPSILON);
            return true;
        });
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void bothFilesHaveOneOptimumAndStayValidUnderOtherCosts(Kind kind) {
        Settings coarse = SETTINGS.withEpsilon(0.5);
        forAll(kind, coarse, (drawn, lift, seed) -> {
            if (lift.tuples() > SOLVABLE) {
                return false;
            }
            Output output = Output.to(folder, "m");
            Generation generation = Treelift.generate(drawn.problem(), coarse, output);
            for (Path file : List.of(output.lpFile(), output.gbFile())) {
                OrTools.Optimum optimum = OrTools.solve(file).orElseThrow();
                assertEquals(generation.sense().orient(generation.bound()), optimum.value(), 1e-5, file.toString());
                Answer decoded = Treelift.decode(output.mapFile(), optimum.write(folder.resolve("m.sol")), false);
                checkViolations(drawn.boxed(), decoded, kind == Kind.INTEGER ? 0 : 0.5);
            }
            Polynomial costs = drawn.otherObjective(seed);
            double value = solveWithCosts(output.lpFile(), drawn.problem(), costs);
            assertTrue(value <= best(drawn, costs) + 1e-6, "bound under other costs");
            if (kind == Kind.INTEGER) {
                Problem changed =
                        drawn.boxed().withObjective(new Objective("", Objective.Sense.MINIMIZE, costs, Origin.NONE));
                assertEquals(BruteForce.minimum(changed, 0).orElseThrow(), value, 1e-6);
            }
            return true;
        });
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void oneThreadAndFourWriteTheSameBytes(Kind kind) throws IOException {
        Problem problem = LongRows.of(kind, 1).problem();
        Output one = Output.to(folder.resolve("one"), "m").withBasis(true);
        Output four = Output.to(folder.resolve("four"), "m").withBasis(true);
        Treelift.generate(problem, SETTINGS.withThreads(1), one);
        Treelift.generate(problem, SETTINGS.withThreads(4), four);
        for (Function<Output, Path> file :
                List.<Function<Output, Path>>of(Output::gbFile, Output::lpFile, Output::basisFile, Output::mapFile)) {
            assertArrayEquals(Files.readAllBytes(file.apply(one)), Files.readAllBytes(file.apply(four)));
        }
    }

    private static double best(LongRows drawn, Polynomial minimand) {
        return drawn.points().stream()
                .mapToDouble(point -> minimand.evaluate(point::get).doubleValue())
                .min()
                .orElseThrow();
    }

    /** Whether some assignment of the tables has a box that holds the point. */
    private static boolean covers(Lift lift, List<Rational> point) {
        double[] values = point.stream().mapToDouble(Rational::doubleValue).toArray();
        boolean[][] alive = new boolean[lift.bags()][];
        Arrays.setAll(alive, bag -> tuplesAround(lift, lift.table(bag), values));
        for (int bag = lift.bags() - 1; bag > 0; bag--) {
            boolean[] keys = new boolean[lift.separator(bag).keys()];
            for (int tuple = 0; tuple < alive[bag].length; tuple++) {
                keys[lift.separator(bag).childKeys()[tuple]] |= alive[bag][tuple];
            }
            boolean[] parent = alive[lift.parent(bag)];
            for (int tuple = 0; tuple < parent.length; tuple++) {
                parent[tuple] &= keys[lift.separator(bag).parentKeys()[tuple]];
            }
        }
        return IntStream.range(0, alive[0].length).anyMatch(tuple -> alive[0][tuple])
                && IntStream.range(0, values.length)
                        .allMatch(j -> lift.home(j) >= 0 || holds(lift.cells(j), 0, values[j]));
    }

    private static boolean[] tuplesAround(Lift lift, Table table, double[] point) {
        boolean[] around = new boolean[table.size()];
        Arrays.fill(around, true);
        for (int position = 0; position < table.variables().length; position++) {
            int j = table.variables()[position];
            for (int tuple = 0; j < point.length && tuple < around.length; tuple++) {
                around[tuple] &= holds(lift.cells(j), table.cell(tuple, position), point[j]);
            }
        }
        return around;
    }

    private static boolean holds(Cells cells, int cell, double value) {
        return cells.lower(cell) <= value && value <= cells.upper(cell);
    }

    private static void checkViolations(Problem problem, Answer answer, double epsilon) {
        for (Row row : problem.rows()) {
            Rational value = row.body()
                    .evaluate(j -> Rational.decimal(
                            answer.values().get(problem.variable(j).name())));
            if (!row.admits(value)) {
                Rational side = row.lower() != null && value.compareTo(row.lower()) < 0 ? row.lower() : row.upper();
                double allowed =
                        epsilon * BruteForce.norm(problem, row.body(), side).doubleValue();
                assertTrue(value.subtract(side).abs().doubleValue() <= allowed + 1e-9, row.name());
            }
        }
    }

    /** Replaces the file's whole objective, as a user would in a solver. */
    private static double solveWithCosts(Path file, Problem problem, Polynomial costs) throws IOException {
        Loader.loadNativeLibraries();
        ModelBuilder model = new ModelBuilder();
        assertTrue(model.importFromMpsString(Files.readString(file)));
        for (int k = 0; k < model.numVariables(); k++) {
            model.varFromIndex(k).setObjectiveCoefficient(0);
        }
        for (Polynomial.Term term : costs.terms()) {
            int j = term.monomial().variable(0);
            assertEquals(problem.variable(j).name(), model.varFromIndex(j).getName());
            model.varFromIndex(j).setObjectiveCoefficient(term.coefficient().doubleValue());
        }
        ModelSolver solver = new ModelSolver("glop");
        assertEquals(SolveStatus.OPTIMAL, solver.solve(model));
        return solver.getObjectiveValue();
    }
}
