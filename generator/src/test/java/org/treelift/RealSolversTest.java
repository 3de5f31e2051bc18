package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.solution.Answer;
import org.treelift.testing.Examples;
import org.treelift.testing.RealSolver;

/** The files on real solvers, and those solvers' own solution files back through the decoder. */
class RealSolversTest {
    /** Optima of GB for Example 5 by number of bits, from enumeration in rationals. */
    private static final Map<Integer, Double> EXAMPLE5 = Map.of(2, -3.1875, 3, -3.03125, 4, -2.515625);

    @TempDir
    Path folder;

    /** lp_solve reads CPLEX LP only through a plug-in that Debian does not ship. */
    private static List<Output.Format> formatsOf(RealSolver solver) {
        return solver == RealSolver.LP_SOLVE ? List.of(Output.Format.MPS) : List.of(Output.Format.values());
    }

    @ParameterizedTest
    @CsvSource({
        "HIGHS,2",
        "HIGHS,3",
        "HIGHS,4",
        "CBC,2",
        "CBC,3",
        "CBC,4",
        "GLPK,2",
        "GLPK,3",
        "GLPK_REPORT,2",
        "SCIP,2",
        "SCIP,3",
        "LP_SOLVE,2",
        "LP_SOLVE,3"
    })
    void example5HasItsKnownOptimumInEveryFile(RealSolver solver, int bits) throws Exception {
        for (Answer answer : everyFile(Examples.example5(), Examples.grid(bits), solver, EXAMPLE5.get(bits))) {
            assertEquals(Status.APPROXIMATE, answer.status());
            assertEquals(EXAMPLE5.get(bits), answer.objective(), 1e-12);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HIGHS", "SCIP", "CBC", "GLPK", "GLPK_REPORT", "LP_SOLVE"})
    void awkwardNamesStayDistinctColumns(RealSolver solver) throws Exception {
        List<String> names = List.of(
                "e1",
                "RHS",
                "name",
                "End",
                "free",
                "inflow",
                "_t0_0",
                "_one_",
                "x[a b]",
                "x[a_b]",
                "x(a_b)",
                "Zürich",
                "Zurich",
                "2nd",
                "f[a->b#2]",
                "东",
                "西",
                "st",
                "x".repeat(300) + "a",
                "x".repeat(300) + "b",
                "a\nb");
        ProblemBuilder model = Problem.builder("odd names");
        Polynomial sum = Polynomial.ZERO;
        for (int k = 0; k < names.size(); k++) {
            Polynomial x = model.integer(names.get(k), -30, 0);
            model.atMost(names.get(k), x, -k);
            sum = sum.plus(x);
        }
        Problem problem = model.maximize(sum.plus(0.5)).build();
        Settings settings = solver == RealSolver.GLPK ? Settings.defaults() : Examples.grid(1);
        for (Answer answer : everyFile(problem, settings, solver, 209.5)) {
            assertEquals(Status.OPTIMAL, answer.status());
            assertEquals(names, List.copyOf(answer.values().keySet()));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HIGHS", "CBC", "GLPK"})
    void aProblemWithoutVariablesIsItsConstant(RealSolver solver) throws Exception {
        Problem problem =
                Problem.builder("none").minimize(Polynomial.ZERO.plus(7)).build();
        for (Answer answer : everyFile(problem, Examples.grid(1), solver, 7)) {
            assertEquals(7.0, answer.objective());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GLPK_INTERIOR", "GLPK_INTERIOR_REPORT", "CLP_BARRIER", "CLP"})
    void tiedOptimaDecodeToOneOfThem(RealSolver solver) throws Exception {
        Generation files = Treelift.generate(Examples.pathCut(12), Settings.defaults(), Output.to(folder, "m"));
        Answer answer = Treelift.decode(files.map(), solver.solve(files.lp()).solution(), false);
        assertEquals(Status.OPTIMAL, answer.status());
        assertEquals(11.0, answer.objective());
    }

    @Test
    void compressedFilesAreRead() throws Exception {
        Generation files = Treelift.generate(
                Examples.example5(), Examples.grid(2), Output.to(folder, "m").withGzip(true));
        assertEquals(EXAMPLE5.get(2), RealSolver.GLPK.solve(files.lp()).value(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"CBC,cbc", "CLP,clp", "GLPK,glpsol"})
    void solveRunsASolverFromThePath(Solver solver, String program) {
        RealSolver.require(program);
        assertEquals(
                EXAMPLE5.get(3),
                Treelift.solve(Examples.example5(), Examples.grid(3), solver).objective());
    }

    @ParameterizedTest
    @EnumSource(names = {"HIGHS", "SCIP", "CBC", "GLPK", "GLPK_REPORT", "LP_SOLVE"})
    void aSolutionCutOffAnywhereIsRefusedOrStillRightAndAForeignOneIsRefused(RealSolver solver) throws Exception {
        Generation files = Treelift.generate(Examples.pathCut(4), Examples.grid(1), Output.to(folder, "m"));
        Generation other = Treelift.generate(Examples.pathCut(4), Settings.defaults(), Output.to(folder, "other"));
        for (Path program : List.of(files.gb(), files.lp())) {
            Path solution = solver.solve(program).solution();
            TreeliftException foreign =
                    assertThrows(TreeliftException.class, () -> Treelift.decode(other.map(), solution, false));
            assertEquals("foreign-solution", foreign.diagnostics().get(0).code());
            String whole = Files.readString(solution);
            for (int length = 0; length < whole.length(); length += 1 + whole.length() / 60) {
                Path cut = Files.writeString(folder.resolve("cut.sol"), whole.substring(0, length));
                try {
                    assertEquals(3.0, Treelift.decode(files.map(), cut, false).objective());
                } catch (TreeliftException e) {
                    assertEquals(Status.INVALID, e.status());
                }
            }
        }
    }

    private List<Answer> everyFile(Problem problem, Settings settings, RealSolver solver, double optimum)
            throws Exception {
        List<Answer> answers = new ArrayList<>();
        for (Output.Format format : formatsOf(solver)) {
            Output output = Output.to(folder, "m").withFormat(format);
            Generation marginal = Treelift.generate(problem, settings, output);
            Generation subset = Treelift.generate(
                    problem,
                    settings,
                    Output.to(folder, "z").withFormat(format).withFormulation(Output.Formulation.SUBSET));
            for (Path file : List.of(marginal.gb(), marginal.lp(), subset.lp())) {
                RealSolver.Run run = solver.solve(file);
                assertEquals(optimum, run.value(), 1e-5, file.toString());
                answers.add(Treelift.decode(output.mapFile(), run.solution(), false));
            }
        }
        return answers;
    }
}
