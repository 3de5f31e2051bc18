package org.treelift.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treelift.cli.report.Json;

/** Solves a written file as a user would, with no help from Treelift's own drivers. */
enum RealSolver {
    /** HiGHS inside OR-Tools, which needs nothing installed but reads only MPS. */
    BUNDLED_HIGHS,
    HIGHS,
    SCIP,
    CBC,
    GLPK,
    LP_SOLVE;

    /** Returns the optimum that the solver prints, and leaves its solution in a file. */
    double solve(Path program, Path solution) throws IOException, InterruptedException {
        Path folder = program.getParent();
        return switch (this) {
            case BUNDLED_HIGHS -> solveInProcess(program, solution);
            case HIGHS, SCIP -> {
                Path peer = Outside.shared("tools/peer");
                Run run = Outside.execute(folder, peer, Json.word(this), program, "--gap 0 --solution", solution)
                        .expect(0);
                // HiGHS may print lines of its own before the answer.
                Run answer = new Run(0, run.out().substring(run.out().indexOf('{')), run.err());
                assertEquals("optimal", answer.status());
                yield answer.number("objective");
            }
            case CBC -> {
                Outside.execute(folder, Outside.solver("cbc"), program, "solve solu", solution)
                        .expect(0);
                yield find("^Optimal - objective value (\\S+)", Files.readString(solution));
            }
            case GLPK -> {
                String format = program.toString().endsWith(".mps") ? "--freemps" : "--lp";
                Outside.execute(folder, Outside.solver("glpsol"), format, program, "-o", solution)
                        .expect(0);
                yield find("OPTIMAL\\s+Objective: +\\S+ = (\\S+)", Files.readString(solution));
            }
            case LP_SOLVE -> {
                Run run = Outside.execute(folder, Outside.solver("lp_solve"), "-S3 -fmps", program)
                        .expect(0);
                Files.writeString(solution, run.out());
                yield find("Value of objective function: (\\S+)", run.out());
            }
        };
    }

    private static double solveInProcess(Path program, Path solution) throws IOException {
        Loader.loadNativeLibraries();
        ModelBuilder model = new ModelBuilder();
        assertTrue(model.importFromMpsString(Files.readString(program)));
        ModelSolver solver = new ModelSolver("highs");
        solver.setSolverSpecificParameters("output_flag=false");
        assertEquals(SolveStatus.OPTIMAL, solver.solve(model));
        StringBuilder values = new StringBuilder("# Objective value = " + solver.getObjectiveValue() + "\n");
        for (int k = 0; k < model.numVariables(); k++) {
            values.append(model.varFromIndex(k).getName() + " " + solver.getValue(model.varFromIndex(k)) + "\n");
        }
        Files.writeString(solution, values);
        return solver.getObjectiveValue();
    }

    private static double find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertTrue(matcher.find(), text.substring(0, Math.min(text.length(), 500)));
        return Double.parseDouble(matcher.group(1));
    }
}
