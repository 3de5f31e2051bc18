package org.treelift;

import java.util.Locale;

/** What solves the LP. All but the first are programs that must be on the PATH. */
public enum Solver {
    /** Dynamic programming over the tables. */
    BUILTIN,
    HIGHS,
    CBC,
    CLP,
    GLPK,
    SCIP;

    /** As the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
