package org.treelift.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A mixed-integer polynomial problem. Polynomials and scopes refer to variables by their index in the list. */
public record Problem(
        String name,
        List<Variable> variables,
        Objective objective,
        List<Constraint> constraints,
        Network network,
        Options options) {

    public Problem {
        variables = List.copyOf(variables);
        constraints = List.copyOf(constraints);
    }

    public static ProblemBuilder builder(String name) {
        return new ProblemBuilder(name);
    }

    public Variable variable(int index) {
        return variables.get(index);
    }

    public boolean isDiscrete() {
        return variables.stream().allMatch(variable -> variable.integer() || variable.isFixed());
    }

    /** The polynomial constraints, in order. */
    public List<Row> rows() {
        return constraints.stream()
                .filter(Row.class::isInstance)
                .map(Row.class::cast)
                .toList();
    }

    /** The oracle constraints, in order. */
    public List<OracleConstraint> oracles() {
        return constraints.stream()
                .filter(OracleConstraint.class::isInstance)
                .map(OracleConstraint.class::cast)
                .toList();
    }

    /** The variables that need a place in a bag: all but the fixed ones that no constraint reads. */
    public BitSet relevantVariables() {
        BitSet relevant = new BitSet();
        IntStream.range(0, variables.size()).filter(j -> !variable(j).isFixed()).forEach(relevant::set);
        constraints.forEach(constraint -> Arrays.stream(constraint.scope()).forEach(relevant::set));
        return relevant;
    }

    public Problem withVariables(List<Variable> newVariables) {
        return new Problem(name, newVariables, objective, constraints, network, options);
    }

    public Problem withConstraints(List<Constraint> newConstraints) {
        return new Problem(name, variables, objective, newConstraints, network, options);
    }

    public Problem withObjective(Objective newObjective) {
        return new Problem(name, variables, newObjective, constraints, network, options);
    }
}
