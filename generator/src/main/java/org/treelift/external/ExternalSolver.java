package org.treelift.external;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.treelift.Settings;
import org.treelift.Solver;
import org.treelift.compiler.Compilation;
import org.treelift.decoding.Codebook;
import org.treelift.decoding.Decoder;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.mps.MpsWriter;
import org.treelift.format.text.AtomicFiles;
import org.treelift.formulation.Formulations;
import org.treelift.formulation.Naming;
import org.treelift.solution.Answer;

/** Solves a compilation's LP with a program on the PATH. Its command line holds no text of the user's. */
public final class ExternalSolver {
    private static final String MODEL = "model.mps";
    private static final String SOLUTION = "model.sol";
    /** Nothing else is ever in the solver's folder, so there is no other model to tell this one from. */
    private static final String FINGERPRINT = "0";

    private final String name;
    private final List<String> command;
    private final long started = System.nanoTime();

    private ExternalSolver(String name, Path program, List<String> arguments) {
        this.name = name;
        this.command =
                Stream.concat(Stream.of(program.toString()), arguments.stream()).toList();
    }

    /** Looks for a solver in the folders of a search path. The time limit counts from here. */
    public static ExternalSolver find(Solver solver, String searchPath) {
        List<String> command = commandOf(solver);
        for (String folder : searchPath.split(File.pathSeparator, -1)) {
            for (String ending : List.of("", ".exe")) {
                File program = new File(folder, command.get(0) + ending);
                if (!folder.isEmpty() && program.isFile() && program.canExecute()) {
                    return new ExternalSolver(
                            command.get(0), program.toPath().toAbsolutePath(), command.subList(1, command.size()));
                }
            }
        }
        throw TreeliftException.invalid(
                "missing-solver",
                Origin.NONE,
                "there is no program " + command.get(0) + " on the PATH",
                "install it, or use --solver builtin, which needs nothing");
    }

    private static List<String> commandOf(Solver solver) {
        return switch (solver) {
            case HIGHS -> List.of("highs", "--model_file", MODEL, "--solution_file", SOLUTION);
            case CBC -> List.of("cbc", MODEL, "-solve", "-solution", SOLUTION);
            case CLP -> List.of("clp", MODEL, "-solve", "-solution", SOLUTION);
            case GLPK -> List.of("glpsol", "--freemps", MODEL, "-w", SOLUTION);
            case SCIP ->
                List.of(
                        "scip",
                        "-c",
                        "read " + MODEL,
                        "-c",
                        "optimize",
                        "-c",
                        "write solution " + SOLUTION,
                        "-c",
                        "quit");
            case BUILTIN -> throw new IllegalArgumentException("the built-in solver is not a program");
        };
    }

    public Answer solve(Compilation compilation, Settings settings) {
        try (SolverProcess process = new SolverProcess()) {
            write(compilation, settings, process.file(MODEL));
            Integer exit = process.run(command, () -> mustStop(settings));
            if (exit == null) {
                throw stopped(isLate(settings));
            }
            if (exit != 0 || !Files.exists(process.file(SOLUTION))) {
                String log = process.logTail();
                throw failed((exit == 0 ? "it wrote no solution" : "exit code " + exit)
                        + (log.isEmpty() ? "; it printed nothing" : "; its log ends: " + log));
            }
            return decode(compilation, process.file(SOLUTION), settings);
        } catch (IOException | UncheckedIOException e) {
            throw failed(String.valueOf(e.getMessage()));
        }
    }

    private static void write(Compilation compilation, Settings settings, Path file) {
        Formulations programs = new Formulations(compilation, Naming.forMps(), FINGERPRINT, settings.maxColumns());
        try (AtomicFiles files = new AtomicFiles()) {
            files.write(file, out -> MpsWriter.write(programs.marginal(), out, settings.threads()));
            files.commit();
        }
    }

    private Answer decode(Compilation solved, Path solution, Settings settings) {
        Codebook codebook = new Codebook(
                solved.problem(),
                solved.method(),
                solved.guarantee(),
                solved.bound(),
                null,
                solved.lift(),
                FINGERPRINT);
        try {
            return Decoder.decode(codebook, solution, settings.polish(), () -> mustStop(settings));
        } catch (TreeliftException e) {
            // The file that the diagnostic points at is about to be removed.
            throw failed(e.diagnostics().get(0).message());
        }
    }

    private boolean mustStop(Settings settings) {
        return isLate(settings) || settings.cancellation().getAsBoolean();
    }

    private boolean isLate(Settings settings) {
        Duration limit = settings.timeLimit();
        return limit != null && Duration.ofNanos(System.nanoTime() - started).compareTo(limit) > 0;
    }

    private TreeliftException stopped(boolean late) {
        return late
                ? TreeliftException.limit(
                        "time-limit",
                        Origin.NONE,
                        name + " was stopped at the time limit",
                        "raise --time-limit, or use --solver builtin")
                : TreeliftException.limit("cancelled", Origin.NONE, name + " was stopped before it finished", "");
    }

    private TreeliftException failed(String reason) {
        return TreeliftException.invalid(
                "solver-failed", Origin.NONE, name + " failed: " + reason, "try another solver, or --solver builtin");
    }
}
