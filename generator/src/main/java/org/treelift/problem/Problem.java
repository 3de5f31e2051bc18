package org.treelift.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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
        List<Row> rows = new ArrayList<>();
        constraints.forEach(constraint -> constraint.visit(rows::add, oracle -> {}));
        return Collections.unmodifiableList(rows);
    }

    /** The oracle constraints, in order. */
    public List<OracleConstraint> oracles() {
        List<OracleConstraint> oracles = new ArrayList<>();
        constraints.forEach(constraint -> constraint.visit(row -> {}, oracles::add));
        return Collections.unmodifiableList(oracles);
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
