package org.treelift.problem;

import java.util.List;

/** The paper's view of a bounded problem, in which every variable's range is mapped to [0, 1]. */
public record Scaling(List<Variable> variables) {
    /** The polynomial in the scaled variables. */
    public Polynomial scale(Polynomial polynomial) {
        return polynomial.substitute(j -> {
            Variable variable = variables.get(j);
            return Polynomial.of(variable.max().subtract(variable.min()), Monomial.of(j))
                    .plus(Polynomial.constant(variable.min()));
        });
    }

    /** ‖f‖₁ for the side of a row that reads f = ±(body − side) ≥ 0, given the scaled body. */
    public static Rational norm(Polynomial scaledBody, Rational side) {
        return scaledBody
                .withoutConstant()
                .norm()
                .add(scaledBody.constantTerm().subtract(side).abs());
    }

    /** The degree in the real variables that can vary. */
    public int realDegree(Polynomial polynomial) {
        return polynomial.degree(
                j -> !variables.get(j).integer() && !variables.get(j).isFixed());
    }

    /** The paper's π: the largest real degree of a row or of the objective. */
    public int realDegree(Problem problem) {
        int degree = realDegree(problem.objective().body());
        for (Row row : problem.rows()) {
            degree = Math.max(degree, realDegree(row.body()));
        }
        return degree;
    }
}
