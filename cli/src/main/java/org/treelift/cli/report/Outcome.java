package org.treelift.cli.report;

import org.treelift.diagnostic.Status;

/** How a command ended: the {@code status} of its JSON, and its exit code. */
public enum Outcome {
    OPTIMAL("optimal", 0),
    APPROXIMATE("approximate", 0),
    WRITTEN("written", 0),
    VALID("valid", 0),
    EXPLAINED("explained", 0),
    VERIFIED("verified", 0),
    INVALID("invalid", 1),
    REFUSED("refused", 1),
    WRONG_USAGE("invalid", 2),
    INFEASIBLE("infeasible", 3),
    LIMIT("limit", 4),
    UNBOUNDED("unbounded", 5),
    INTERNAL_ERROR("error", 70);

    /** The exit code of an answer that an assertion rejects. */
    static final int ASSERTION_FAILED = 6;

    public final String status;
    public final int exitCode;

    Outcome(String status, int exitCode) {
        this.status = status;
        this.exitCode = exitCode;
    }

    public static Outcome of(Status status) {
        return switch (status) {
            case OPTIMAL -> OPTIMAL;
            case APPROXIMATE -> APPROXIMATE;
            case WRITTEN -> WRITTEN;
            case INVALID -> INVALID;
            case INFEASIBLE -> INFEASIBLE;
            case LIMIT -> LIMIT;
            case UNBOUNDED -> UNBOUNDED;
        };
    }
}
