package org.treelift.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** A solver that runs as a program, and the solution format it is asked for. A test that lacks it is skipped. */
public enum RealSolver {
    HIGHS("Objective (\\S+)", "peer highs MODEL --solution OUT"),
    SCIP("objective value: +(\\S+)", "peer scip MODEL --solution OUT"),
    CBC("objective value +(\\S+)", "cbc MODEL -solve -solution OUT"),
    CLP("objective value +(\\S+)", "clp MODEL -solve -printingOptions all -solution OUT"),
    CLP_BARRIER("objective value +(\\S+)", "clp MODEL -presolve off -crossover off -barrier -solution OUT"),
    GLPK(" = (\\S+) \\(MIN", "glpsol FORMAT MODEL -w OUT"),
    GLPK_REPORT(" = (\\S+) \\(MIN", "glpsol FORMAT MODEL -o OUT"),
    GLPK_INTERIOR(" = (\\S+) \\(MIN", "glpsol FORMAT MODEL --interior -w OUT"),
    GLPK_INTERIOR_REPORT(" = (\\S+) \\(MIN", "glpsol FORMAT MODEL --interior -o OUT"),
    LP_SOLVE("objective function: +(\\S+)", "lp_solve -fmps MODEL -S4");

    /** Runs HiGHS and SCIP, which Debian does not package. */
    private static final Path PEER = Path.of("../../shared/tools/peer").toAbsolutePath();

    /** The solution file, and the objective value that it states. */
    public record Run(Path solution, double value) {}

    private final String valuePattern;
    private final String command;

    RealSolver(String valuePattern, String command) {
        this.valuePattern = valuePattern;
        this.command = command;
    }

    public static void require(String program) {
        boolean found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .anyMatch(folder -> new File(folder, program).canExecute());
        require(found, "treelift.requireSolvers", program);
    }

    private static void require(boolean found, String property, String what) {
        assertTrue(found || !Boolean.getBoolean(property), what + " is missing");
        Assumptions.assumeTrue(found, what + " is missing");
    }

    public Run solve(Path model) throws IOException, InterruptedException {
        Path log = Path.of(model + "." + name() + ".log");
        Path solution = command.contains("OUT") ? Path.of(model + "." + name() + ".sol") : log;
        Process process = new ProcessBuilder(words(model, solution))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertTrue(process.waitFor(3, TimeUnit.MINUTES), this + " hangs on " + model);
        } finally {
            process.destroyForcibly();
        }
        Matcher value = Pattern.compile(valuePattern).matcher(Files.exists(solution) ? Files.readString(solution) : "");
        assertTrue(value.find(), this + " did not solve " + model + ":\n" + Files.readString(log));
        return new Run(solution, Double.parseDouble(value.group(1)));
    }

    private List<String> words(Path model, Path solution) {
        if (command.startsWith("peer")) {
            require(Files.isExecutable(PEER), "treelift.requireShared", PEER.toString());
        } else {
            require(command.substring(0, command.indexOf(' ')));
        }
        Map<String, String> values = Map.of(
                "peer", PEER.toString(),
                "MODEL", model.toString(),
                "OUT", solution.toString(),
                "FORMAT", model.toString().matches(".*\\.mps(\\.gz)?") ? "--freemps" : "--lp");
        return Pattern.compile(" ")
                .splitAsStream(command)
                .map(word -> values.getOrDefault(word, word))
                .toList();
    }
}
