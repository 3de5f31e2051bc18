package org.treelift.problem;

import java.util.List;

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
