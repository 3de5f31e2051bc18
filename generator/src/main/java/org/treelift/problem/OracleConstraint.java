package org.treelift.problem;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.treelift.diagnostic.Origin;

/** A constraint on distinct integer variables that is known only through its oracle. */
public record OracleConstraint(String name, int[] scope, Oracle oracle, Origin origin) implements Constraint {
    public OracleConstraint {
        scope = scope.clone();
    }

    @Override
    public OracleConstraint renumber(IntUnaryOperator number) {
        return new OracleConstraint(name, Arrays.stream(scope).map(number).toArray(), oracle, origin);
    }

    @Override
    public int[] scope() {
        return scope.clone();
    }
}
