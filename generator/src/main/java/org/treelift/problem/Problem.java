package org.treelift.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mixed-integer nonlinear problem. Expressions and scopes refer to variables by their index in the list.
 *
 * @param reported the expressions to report with the answer
 * @param start values to begin the search from, for any of the variables. They never change what is proven
 * @param source null unless Treelift has made this problem from another one
 */
public record Problem(
        String name,
        List<Variable> variables,
        Objective objective,
        List<Constraint> constraints,
        Network network,
        Options options,
        List<Quantity> reported,
        Map<Integer, Double> start,
        @Nullable Source source,
        Annotations annotations) {
    public Problem {
        variables = List.copyOf(variables);
        constraints = List.copyOf(constraints);
        reported = List.copyOf(reported);
        start = Map.copyOf(start);
    }

    public Problem(
            String name,
            List<Variable> variables,
            Objective objective,
            List<Constraint> constraints,
            Network network,
            Options options) {
        this(name, variables, objective, constraints, network, options, List.of(), Map.of(), null);
    }

    public Problem(
            String name,
            List<Variable> variables,
            Objective objective,
            List<Constraint> constraints,
            Network network,
            Options options,
            List<Quantity> reported,
            Map<Integer, Double> start,
            @Nullable Source source) {
        this(name, variables, objective, constraints, network, options, reported, start, source, Annotations.NONE);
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
        constraints.forEach(constraint -> constraint.visit(rows::add, oracle -> {}, statement -> {}));
        return Collections.unmodifiableList(rows);
    }

    /** The oracle constraints, in order. */
    public List<OracleConstraint> oracles() {
        List<OracleConstraint> oracles = new ArrayList<>();
        constraints.forEach(constraint -> constraint.visit(row -> {}, oracles::add, statement -> {}));
        return Collections.unmodifiableList(oracles);
    }

    /**
     * Those of a flat problem, in order.
     *
     * @hidden
     */
    public List<Application> applications() {
        List<Application> applications = new ArrayList<>();
        constraints.forEach(constraint -> constraint.visitFlat(row -> {}, oracle -> {}, applications::add));
        return Collections.unmodifiableList(applications);
    }

    /** Whether it has only rows and oracles, and a polynomial for its objective. */
    public boolean isPolynomial() {
        return objective.rest() == null
                && constraints.stream()
                        .allMatch(constraint -> constraint.match(row -> true, oracle -> true, statement -> false));
    }

    /**
     * The problem as its user wrote it.
     *
     * @hidden
     */
    public Problem model() {
        return source == null ? this : source.model();
    }

    /** The variables that need a place in a bag: all but the fixed ones that no constraint reads. */
    public BitSet relevantVariables() {
        BitSet relevant = new BitSet();
        IntStream.range(0, variables.size()).filter(j -> !variable(j).isFixed()).forEach(relevant::set);
        constraints.forEach(constraint -> Arrays.stream(constraint.scope()).forEach(relevant::set));
        return relevant;
    }

    /**
     * Those of a flat problem that stand in a product or a function.
     *
     * @hidden
     */
    public BitSet nonlinearVariables() {
        BitSet nonlinear = new BitSet();
        Stream.concat(rows().stream().map(Row::body), Stream.of(objective.body()))
                .flatMap(body -> body.terms().stream())
                .filter(term -> term.monomial().degree() > 1)
                .forEach(term -> Arrays.stream(term.monomial().variables()).forEach(nonlinear::set));
        applications().forEach(application -> nonlinear.set(application.argument()));
        return nonlinear;
    }

    public Problem withVariables(List<Variable> newVariables) {
        return new Problem(
                name, newVariables, objective, constraints, network, options, reported, start, source, annotations);
    }

    public Problem withConstraints(List<Constraint> newConstraints) {
        return new Problem(
                name, variables, objective, newConstraints, network, options, reported, start, source, annotations);
    }

    public Problem withObjective(Objective newObjective) {
        return new Problem(
                name, variables, newObjective, constraints, network, options, reported, start, source, annotations);
    }

    public Problem withReported(List<Quantity> newReported) {
        return new Problem(
                name, variables, objective, constraints, network, options, newReported, start, source, annotations);
    }

    public Problem withAnnotations(Annotations newAnnotations) {
        return new Problem(
                name, variables, objective, constraints, network, options, reported, start, source, newAnnotations);
    }

    public Problem withStart(Map<Integer, Double> newStart) {
        return new Problem(
                name, variables, objective, constraints, network, options, reported, newStart, source, annotations);
    }

    /**
     * The same problem, as made from another one.
     *
     * @hidden
     */
    public Problem withSource(@Nullable Source newSource) {
        return new Problem(
                name, variables, objective, constraints, network, options, reported, start, newSource, annotations);
    }
}
