package org.treelift.format.solution;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.text.TextFile;

/** Reads a solution file of any known solver, telling the format from its first line. */
public final class SolutionReader {
    private static final int LOOK_AHEAD = 4096;

    private final SolutionLines lines;
    private final SolutionListener listener;

    private SolutionReader(SolutionLines lines, SolutionListener listener) {
        this.lines = lines;
        this.listener = listener;
    }

    public static Termination read(Path file, SolutionListener listener) {
        try (BufferedReader reader = TextFile.openLines(file)) {
            if (startsWithTag(reader)) {
                return CplexSolution.read(reader, file.toString(), listener);
            }
            return new SolutionReader(new SolutionLines(reader, file.toString()), listener).anyFormat();
        } catch (IOException e) {
            throw TreeliftException.invalid(
                    "unreadable-file",
                    Origin.ofFile(file.toString()),
                    "cannot read " + file + ": " + e.getMessage(),
                    "");
        }
    }

    private static boolean startsWithTag(BufferedReader reader) throws IOException {
        for (int k = 0; k < LOOK_AHEAD; k++) {
            reader.mark(LOOK_AHEAD);
            int first = reader.read();
            if (!Character.isWhitespace(first)) {
                reader.reset();
                return first == '<';
            }
            if (first == '\n') {
                // A blank line counts towards line numbers, so it is left in place.
                reader.reset();
                return false;
            }
        }
        return false;
    }

    private Termination anyFormat() throws IOException {
        String first = lines.peek();
        if (first.equals("Model status")) {
            return highs();
        } else if (first.contains(" - objective value")) {
            return coin();
        } else if (first.startsWith("c Problem:") || first.matches("s (bas|ipt|mip) .*")) {
            return GlpkSolution.readPlain(lines, listener);
        } else if (first.startsWith("Problem:")) {
            return GlpkSolution.readReport(lines, listener);
        } else if (first.matches("(solution status:|objective value:|no solution available).*")) {
            return scip();
        } else if (first.startsWith("#") || first.matches("\\S+\\s+[-+.0-9][-+.0-9eE]*")) {
            return gurobi();
        }
        return lpSolve();
    }

    /** Only the first list of columns is primal. The sparse style negates the count and adds an index. */
    private Termination highs() throws IOException {
        lines.next();
        Termination termination = lines.termination(lines.next());
        lines.after("# Primal solution values");
        String primal = lines.next();
        if (!primal.equals("Feasible")) {
            return lines.termination("no solution, as the primal values are '" + primal + "'");
        }
        for (int left = Math.abs(lines.count(lines.after("# Columns"))); left > 0; left--) {
            pair(lines.words(2), 0);
        }
        return termination;
    }

    /** CBC and CLP. Rows may be listed too, and are told from columns by their names. */
    private Termination coin() throws IOException {
        String status = lines.next();
        Termination termination = lines.termination(status.substring(0, status.indexOf(" - objective value")));
        while (lines.hasNext()) {
            List<String> words = lines.words(4);
            pair(words, words.get(0).equals("**") ? 2 : 1);
        }
        return termination;
    }

    private Termination scip() throws IOException {
        Termination termination = Termination.UNSTATED;
        if (lines.peek().startsWith("solution status:")) {
            termination = lines.termination(lines.after("solution status:"));
        }
        if (lines.peek().startsWith("no solution")) {
            return lines.termination(lines.next());
        }
        lines.after("objective value:");
        while (lines.hasNext()) {
            pair(lines.words(2), 0);
        }
        return termination;
    }

    private Termination gurobi() throws IOException {
        while (lines.hasNext()) {
            if (lines.peek().startsWith("#")) {
                lines.next();
            } else {
                pair(lines.words(2), 0);
            }
        }
        return Termination.UNSTATED;
    }

    /** Its solution is its standard output, so anything may come first. */
    private Termination lpSolve() throws IOException {
        Termination termination = Termination.OPTIMAL;
        while (lines.hasNext()) {
            String line = lines.next();
            if (line.startsWith("This problem is")
                    || line.toLowerCase(Locale.ROOT).matches(".*sub-?optimal.*")) {
                termination = lines.termination(line);
            } else if (line.startsWith("Actual values of the variables")) {
                while (SolutionLines.split(lines.peek()).size() == 2) {
                    pair(lines.words(2), 0);
                }
                return termination;
            }
        }
        throw TreeliftException.invalid(
                "unknown-solution-format",
                Origin.ofFile(lines.origin().file()),
                "this is not a solution file of HiGHS, CBC, CLP, GLPK, SCIP, Gurobi, CPLEX or lp_solve",
                "give the file of column values, not the solver's log");
    }

    private void pair(List<String> words, int at) {
        listener.value(words.get(at), lines.number(words.get(at + 1)));
    }
}
