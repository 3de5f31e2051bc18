package org.treelift.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Solves an MPS file with a solver inside OR-Tools, which needs nothing installed. */
public final class OrTools {
    static {
        Loader.loadNativeLibraries();
    }

    /** An optimum, with the values by column name. */
    public record Optimum(double value, Map<String, Double> columns) {
        /** Writes the values in Gurobi's format. */
        public Path write(Path file) throws IOException {
            return Files.write(
                    file,
                    columns.entrySet().stream()
                            .map(e -> e.getKey() + " " + e.getValue())
                            .toList());
        }
    }

    private OrTools() {}

    /** With SCIP if the file has integer columns, else with GLOP. Empty if it is infeasible. */
    public static Optional<Optimum> solve(Path mps) throws IOException {
        String text = Files.readString(mps);
        ModelBuilder model = new ModelBuilder();
        // A failed import leaves an empty model, which solves as "optimal, 0".
        assertTrue(model.importFromMpsString(text), "OR-Tools cannot read " + mps);
        ModelSolver solver = new ModelSolver(text.contains("'INTORG'") ? "scip" : "glop");
        SolveStatus status = solver.solve(model);
        if (status == SolveStatus.INFEASIBLE) {
            return Optional.empty();
        }
        assertEquals(SolveStatus.OPTIMAL, status, mps.toString());
        Map<String, Double> columns = new LinkedHashMap<>();
        for (int k = 0; k < model.numVariables(); k++) {
            columns.put(model.varFromIndex(k).getName(), solver.getValue(model.varFromIndex(k)));
        }
        return Optional.of(new Optimum(solver.getObjectiveValue(), columns));
    }
}
