package org.treelift.cli.process;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.treelift.cli.report.DiagnosticText;
import org.treelift.cli.report.Json;
import org.treelift.cli.report.Outcome;
import org.treelift.cli.report.Report;
import org.treelift.diagnostic.Diagnostic;

/** Results go to standard output, and progress and diagnostics to standard error. */
public final class Console {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;
    private final boolean debug;
    private final DiagnosticText renderer = new DiagnosticText();
    private final List<Diagnostic> reported = new ArrayList<>();
    private int exitCode = -1;

    public Console(PrintWriter out, PrintWriter err, boolean json, boolean debug) {
        this.out = out;
        this.err = err;
        this.json = json;
        this.debug = debug;
    }

    /** Shows diagnostics at once, so that a long run does not hold them back, and keeps them for the JSON. */
    public synchronized void diagnose(List<Diagnostic> diagnostics) {
        for (Diagnostic diagnostic : diagnostics) {
            if (!reported.contains(diagnostic)) {
                reported.add(diagnostic);
                err.print(renderer.render(diagnostic));
            }
        }
        err.flush();
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    public ProgressDisplay showProgress(DoubleSupplier seconds, Deadline deadline) {
        boolean limited = Double.isFinite(deadline.secondsLeft());
        return new ProgressDisplay(err, Boolean.getBoolean("treelift.terminal"), limited, seconds).start();
    }

    /** A line of progress. */
    public synchronized void tell(String news) {
        err.print(news + "\n");
        err.flush();
    }

    public void trace(Throwable failure) {
        if (debug) {
            failure.printStackTrace(err);
        }
    }

    /** Returns the exit code. Of two threads that end the run, only the first is heard. */
    public synchronized int print(Report report) {
        if (exitCode < 0) {
            exitCode = write(report);
        }
        return exitCode;
    }

    private int write(Report report) {
        diagnose(report.diagnostics());
        out.print(json ? toJson(report) : report.text());
        if (out.checkError()) {
            err.print("error[unwritable-file]: standard output was closed or is full\n");
            err.flush();
            return Outcome.INVALID.exitCode;
        }
        return report.exitCode();
    }

    private String toJson(Report report) {
        JsonObject object = new JsonObject();
        object.addProperty("status", report.outcome().status);
        report.json().asMap().forEach(object::add);
        if (!object.has("diagnostics")) {
            object.add("diagnostics", Json.diagnostics(reported));
        }
        return Json.text(object);
    }
}
