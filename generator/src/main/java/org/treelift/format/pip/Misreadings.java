package org.treelift.format.pip;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Warns where SCIP's reading of a file is not what its author is likely to mean. */
final class Misreadings {
    /** A program that writes a form once writes it for every variable. */
    private static final int MAX_REPEATS = 10;

    private final Consumer<Diagnostic> warnings;
    private final Map<String, Integer> countsByHint = new HashMap<>();

    Misreadings(Consumer<Diagnostic> warnings) {
        this.warnings = warnings;
    }

    /** The reader follows SCIP, and drops a part of the file. */
    void ignored(Origin place, String message, String hint) {
        report(Diagnostic.warning("pip-ignored", place, message, hint));
    }

    /** The reader departs from SCIP. */
    void differs(Origin place, String message, String hint) {
        report(Diagnostic.warning("pip-differs", place, message, hint));
    }

    private void report(Diagnostic warning) {
        if (countsByHint.merge(warning.hint(), 1, Integer::sum) <= MAX_REPEATS) {
            warnings.accept(warning);
        }
    }
}
