package org.treelift.problem;

import org.treelift.diagnostic.Origin;

/** A constraint on distinct integer variables that is known only through its oracle. */
public record OracleConstraint(String name, int[] scope, Oracle oracle, Origin origin) implements Constraint {
    public OracleConstraint {
        scope = scope.clone();
    }

    @Override
    public int[] scope() {
        return scope.clone();
    }
}
