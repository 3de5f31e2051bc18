package org.treelift.problem;

import java.util.List;

/** The paper's view of a bounded problem, in which every variable's range is mapped to [0, 1]. */
public record Scaling(List<Variable> variables) {
    /** A product of k variables expands to 2^k terms. This many for each term are still quick. */
    private static final double MAX_GROWTH = 256;

    /** The polynomial in the scaled variables. */
    public Polynomial scale(Polynomial polynomial) {
        return polynomial.substitute(j -> {
            Variable variable = variables.get(j);
            return Polynomial.of(variable.max().subtract(variable.min()), Monomial.of(j))
                    .plus(Polynomial.constant(variable.min()));
        });
    }

    /**
     * ‖f‖₁ for one side of a row, or a lower bound of it if the row is too long to expand. The bound is the change
     * from the origin of the scaled variables to a corner, and is exact for a single product.
     */
    public Rational normOrLess(Polynomial body, Rational side) {
        if (body.terms().stream()
                        .mapToDouble(term -> expandedTerms(term.monomial()))
                        .sum()
                <= MAX_GROWTH * body.terms().size()) {
            return norm(scale(body), side);
        }
        Rational atOrigin = body.evaluate(j -> variables.get(j).min());
        Rational atCorner = body.evaluate(j -> {
            Variable variable = variables.get(j);
            return variable.min().signum() >= 0
                    ? variable.max()
                    : variable.min().add(variable.min()).subtract(variable.max());
        });
        return atCorner.subtract(atOrigin).abs().add(atOrigin.subtract(side).abs());
    }

    private double expandedTerms(Monomial monomial) {
        double count = 1;
        for (int k = 0; k < monomial.size(); k++) {
            count *= variables.get(monomial.variable(k)).min().signum() == 0 ? 1 : monomial.power(k) + 1;
        }
        return count;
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
