package org.treelift;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPInputStream;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.Status;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.duality.Duals;
import org.treelift.duality.Mover;
import org.treelift.explain.Explainer;
import org.treelift.explain.Explanation;
import org.treelift.format.map.MapReader;
import org.treelift.lift.Compilation;
import org.treelift.lift.decoding.Decoder;
import org.treelift.presolve.Widening;
import org.treelift.problem.Method;
import org.treelift.problem.Options;
import org.treelift.problem.Problem;
import org.treelift.proof.Header;
import org.treelift.run.Certification;
import org.treelift.run.CompilerSettings;
import org.treelift.run.Generate;
import org.treelift.run.Solve;
import org.treelift.run.external.ExternalSolver;
import org.treelift.run.external.SolverProgram;
import org.treelift.solution.Answer;
import org.treelift.solution.Assertions;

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
        boolean ofTuples = output.basis() || output.formulation() == Output.Formulation.SUBSET;
        Generate.Programs programs = !output.lp()
                ? Generate.Programs.GB_ALONE
                : ofTuples
                        ? Generate.Programs.OF_TUPLES
                        : output.provenRows() ? Generate.Programs.ANY : Generate.Programs.UNAIDED;
        return new FileSet(Generate.run(Widening.of(problem), start(problem, settings), programs), output, settings)
                .write();
    }

    /**
     * Reports a problem's width, its cause, and the size of the LP. The tables are filled only if they are sure to be
     * small; the counts are then exact, and otherwise upper bounds. Pieces that are refined to a gap are counted if that
     * takes little effort. A time limit leaves out all but the width.
     */
    public static Explanation explain(Problem problem, Settings settings) {
        return Explainer.explain(Widening.of(problem), start(problem, settings));
    }

    /**
     * The quick part of {@link #explain}, for an editor: it never fills a table, and tries no other tolerance. Once
     * {@link Settings#withCancellation} fires, it throws with the status {@code LIMIT}.
     */
    public static Explanation predict(Problem problem, Settings settings) {
        return Explainer.predict(Widening.of(problem), start(problem, settings));
    }

    /** Solves with the built-in solver, which needs no other program. */
    public static Answer solve(Problem problem, Settings settings) {
        Path certificate = settings.certificate();
        CompilerSettings run = start(problem, settings);
        Problem wide = Widening.of(problem);
        return Assertions.judge(
                problem,
                certificate == null
                        ? Solve.run(wide, run, settings.polish())
                        : Certification.run(wide, run, settings.polish(), certificate));
    }

    /**
     * Whether a certificate states the problem that this one flattens to. It checks no step: the module treelift-checker does that.
     *
     * @param certificate the file as it was written
     */
    public static boolean isCertificateOf(Problem problem, InputStream certificate) throws IOException {
        return Header.begins(new GZIPInputStream(certificate), Certification.flat(Widening.of(problem)));
    }

    /** Hands the LP to {@code solver}. If a limit stops that solver, the answer is the built-in one. */
    public static Answer solve(Problem problem, Settings settings, Solver solver) {
        if (solver == Solver.BUILTIN) {
            return solve(problem, settings);
        }
        if (settings.certificate() != null) {
            throw TreeliftException.invalid(
                    "no-certificate",
                    Origin.NONE,
                    "only the built-in solver can write a certificate",
                    "leave out the solver, or the certificate");
        }
        CompilerSettings run = start(problem, settings);
        ExternalSolver external = ExternalSolver.find(
                SolverProgram.valueOf(solver.name()), Objects.requireNonNullElse(System.getenv("PATH"), ""));
        return Assertions.judge(problem, solve(Widening.of(problem), settings, run, external));
    }

    /** All attempts share the clock of {@code run}. */
    static Answer solve(Problem problem, Settings settings, CompilerSettings run, ExternalSolver external) {
        Compilation first = Generate.run(problem, run, Generate.Programs.ANY);
        Answer answer;
        try {
            answer = isCutShort(first) ? first.answer() : solveOrCoarsen(problem, first, settings, run, external);
        } catch (TreeliftException e) {
            if (e.status() != Status.LIMIT) {
                throw e;
            }
            // The solver did not finish, but the compilation still gives a bound and a point.
            answer = first.answer().withStatus(Status.LIMIT);
        }
        return withDuals(answer, problem, first, settings, run);
    }

    private static Answer solveOrCoarsen(
            Problem problem, Compilation first, Settings settings, CompilerSettings run, ExternalSolver external) {
        try {
            return external.solve(first, run.budget(), settings.cancellation(), settings.polish());
        } catch (TreeliftException e) {
            if (e.status() != Status.INVALID
                    || first.method() != Method.PIECES
                    || run.options().over(problem.options()).method() != null) {
                throw e;
            }
        }
        // Nobody asked for pieces, and a solver that fails on them may still manage the plainer LP.
        Compilation cells = Generate.run(problem, withCells(run), Generate.Programs.ANY);
        return isCutShort(cells)
                ? first.answer().withStatus(Status.LIMIT)
                : external.solve(cells, run.budget(), settings.cancellation(), settings.polish());
    }

    private static CompilerSettings withCells(CompilerSettings run) {
        Options options = run.options();
        return run.with(new Options(Method.CELLS, options.epsilon(), options.bits(), options.gap()), run.parts());
    }

    /** After a fall-back the compilation is not the answer's own, and must not judge another point for it. */
    private static Answer withDuals(
            Answer answer, Problem model, Compilation compilation, Settings settings, CompilerSettings run) {
        BooleanSupplier stop = run.budget().stop();
        boolean mayMove = settings.polish() && compilation.method() == answer.method();
        return Duals.add(
                answer, model, mayMove ? new Mover(compilation.verdict(), compilation.point(), stop) : null, stop);
    }

    /** Reads a solver's solution of either program, and verifies the point in the problem that the map holds. */
    public static Answer decode(Path map, Path solution, boolean polish) {
        return Decoder.decodeWithDuals(MapReader.read(map), solution, polish, () -> false);
    }

    private static CompilerSettings start(Problem problem, Settings settings) {
        return settings.start(problem.objective().sense());
    }

    /** Once a limit has ended a refinement, there is no time to polish, and a solver would be stopped at once. */
    private static boolean isCutShort(Compilation compilation) {
        return compilation.guarantee().isCutShort();
    }
}
