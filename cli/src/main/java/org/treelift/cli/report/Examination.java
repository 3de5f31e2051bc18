package org.treelift.cli.report;

import java.nio.file.Path;
import java.util.List;
import org.treelift.diagnostic.Diagnostic;

/**
 * What {@code check} or {@code test} has found in one file.
 *
 * @param cases the questions that were asked of it
 */
public record Examination(Path file, List<Diagnostic> found, List<Case> cases, double seconds) {
    /** A question has failed if it has findings, and is skipped if it could not be asked. */
    public record Case(String name, List<Diagnostic> failures, boolean skipped) {
        public Case(String name, List<Diagnostic> failures) {
            this(name, failures, false);
        }

        public boolean failed() {
            return !failures.isEmpty();
        }

        public String result() {
            return failed() ? "failed" : skipped ? "skipped" : "passed";
        }
    }
}
