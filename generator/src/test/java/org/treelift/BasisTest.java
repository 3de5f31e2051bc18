package org.treelift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treelift.problem.Method;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.ProblemBuilder;
import org.treelift.testing.Examples;
import org.treelift.testing.LongRows;
import org.treelift.testing.RealSolver;

class BasisTest {
    private static final Pattern VERDICT = Pattern.compile("Optimal objective (\\S+) - (\\d+) iterations");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(LongRows.Kind.class)
    void clpNeedsNoIterationOnSplitProblems(LongRows.Kind kind) throws Exception {
        for (int seed = 0; seed < 8; seed++) {
            Problem problem = LongRows.of(kind, seed).problem();
            assertEquals(0, iterations(problem, Settings.defaults().withEpsilon(0.5), true), "seed " + seed);
        }
    }

    @Test
    void clpNeedsNoIterationOnPointsOrIntervalsButSomeWithoutTheBasis() throws Exception {
        for (Settings settings : List.of(Examples.grid(3), Settings.defaults().withBits(3))) {
            assertEquals(0, iterations(Examples.example5(), settings, true));
            assertTrue(iterations(Examples.example5(), settings, false) > 0);
        }
    }

    @Test
    void aVariableWithoutRowsRestsAtItsCheaperBound() throws Exception {
        ProblemBuilder model = Problem.builder("loose");
        Polynomial up = model.real("a_long_name[rises]", -1, 2);
        Polynomial down = model.real("d", -1, 2);
        Polynomial fixed = model.real("f", 3, 3);
        // One cell each, so that no row links them.
        model.atMost("top", up, 0).atMost("low", down, 0);
        Problem problem = model.maximize(up.minus(down).plus(fixed)).build();
        assertEquals(0, iterations(problem, Settings.defaults().withBits(1), true));
        assertTrue(Files.readString(folder.resolve("m.lp.bas")).contains(" UL a_long_name(rises)"));
    }

    @Test
    void aBasisNeedsTheMarginalLp() {
        Output output = Output.to(folder, "m").withBasis(true);
        assertThrows(IllegalArgumentException.class, () -> output.withEmit(true, false));
        assertThrows(IllegalArgumentException.class, () -> output.withFormulation(Output.Formulation.SUBSET));
    }

    private int iterations(Problem problem, Settings settings, boolean fromBasis) throws Exception {
        RealSolver.require("clp");
        Generation written = Treelift.generate(
                problem, settings, Output.to(folder, "m").withEmit(false, true).withBasis(true));
        List<String> command = new ArrayList<>(List.of("clp", written.lp().toString(), "-presolve", "off"));
        // CLP's primal simplex may pivot on a column at its upper bound even from a basis that it wrote itself.
        command.addAll(fromBasis ? List.of("-basisI", written.basis().toString(), "-dualS") : List.of("-dualS"));
        Path log = folder.resolve("clp.log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(1, TimeUnit.MINUTES));
        } finally {
            process.destroyForcibly();
        }
        Matcher verdict = VERDICT.matcher(Files.readString(log));
        assertTrue(verdict.find(), Files.readString(log));
        // The dual simplex mends a wrong bound without counting an iteration, but it logs the infeasibility.
        assertFalse(fromBasis && Files.readString(log).contains(" inf "), Files.readString(log));
        if (written.method() == Method.CELLS) {
            assertEquals(written.sense().orient(written.bound()), Double.parseDouble(verdict.group(1)), 1e-6);
        }
        return Integer.parseInt(verdict.group(2));
    }
}
