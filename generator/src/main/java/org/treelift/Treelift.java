package org.treelift;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.treelift.compiler.Compilation;
import org.treelift.compiler.Compiler;
import org.treelift.decoding.Decoder;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.explain.Explainer;
import org.treelift.explain.Explanation;
import org.treelift.external.ExternalSolver;
import org.treelift.format.map.MapReader;
import org.treelift.local.Polish;
import org.treelift.problem.Problem;
import org.treelift.solution.Answer;
import org.treelift.tables.Guarantee;

/**
 * The library's entry point. Build a problem with {@link Problem#builder}, then solve it, or write its programs for a
 * solver of your own and decode that solver's answer.
 *
 * <p>Each method throws {@link org.treelift.diagnostic.TreeliftException} if the input is invalid or infeasible, or a
 * limit leaves it without a result.
 */
public final class Treelift {
    private Treelift() {}

    /** Writes the programs and their map. If it fails, earlier files stay as they were. */
    public static Generation generate(Problem problem, Settings settings, Output output) {
        return new FileSet(Compiler.compile(problem, settings, output.lp()), output, settings).write();
    }

    /**
     * Reports a problem's width, its cause, and the size of the LP. The tables are filled only if they are sure to be
     * small; the counts are then exact, and otherwise upper bounds.
     */
    public static Explanation explain(Problem problem, Settings settings) {
        return Explainer.explain(problem, settings);
    }

    /**
     * The quick part of {@link #explain}, for an editor: it never fills a table, and tries no other tolerance. Once
     * {@link Settings#withCancellation} fires, it throws with the status {@code LIMIT}.
     */
    public static Explanation predict(Problem problem, Settings settings) {
        return Explainer.predict(problem, settings);
    }

    /** Solves by dynamic programming over the tables, which needs no other program. */
    public static Answer solve(Problem problem, Settings settings) {
        BooleanSupplier stop = Compiler.budget(settings).stop();
        return solveBuiltin(Compiler.compile(problem, settings, true), settings, stop);
    }

    /** Hands the LP to {@code solver}. If a limit stops that solver, the answer is the built-in one. */
    public static Answer solve(Problem problem, Settings settings, Solver solver) {
        if (solver == Solver.BUILTIN) {
            return solve(problem, settings);
        }
        ExternalSolver external = ExternalSolver.find(solver, Objects.requireNonNullElse(System.getenv("PATH"), ""));
        Compilation compilation = Compiler.compile(problem, settings, true);
        // Once a limit has ended the refinement, a solver would be stopped at once and the best point lost.
        boolean cutShort = compilation.guarantee() instanceof Guarantee.Refined refined && !refined.reached();
        if (cutShort) {
            return compilation.answer();
        }
        try {
            return external.solve(compilation, settings);
        } catch (TreeliftException e) {
            if (e.status() != Status.LIMIT) {
                throw e;
            }
            // The solver did not finish, but the tables still give a bound and a point.
            return compilation.answer().withStatus(Status.LIMIT);
        }
    }

    /** Reads a solver's solution of either program, and verifies the point in the problem that the map holds. */
    public static Answer decode(Path map, Path solution, boolean polish) {
        return Decoder.decode(MapReader.read(map), solution, polish, () -> false);
    }

    private static Answer solveBuiltin(Compilation compilation, Settings settings, BooleanSupplier stop) {
        double[] point = Objects.requireNonNull(compilation.point());
        if (compilation.guarantee() instanceof Guarantee.Refined refined && !refined.reached()) {
            return compilation.answer();
        }
        return Polish.answer(compilation.verdict(), point, true, settings.polish(), stop);
    }
}
