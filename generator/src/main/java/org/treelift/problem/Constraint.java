package org.treelift.problem;

import java.util.function.IntUnaryOperator;
import org.treelift.diagnostic.Origin;

/** A condition on some of a problem's variables. */
public sealed interface Constraint permits Row, OracleConstraint {
    /** As messages show it, such as {@code balance[hub]}. */
    String name();

    Origin origin();

    /** The distinct variables that the constraint reads. */
    int[] scope();

    /** The same constraint with its variables numbered otherwise. */
    Constraint renumber(IntUnaryOperator number);
}
