package org.treelift.local;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.treelift.problem.Application;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;

/**
 * A row less one of its sides, with its derivatives by the real variables.
 *
 * @param noise a row on integers holds or misses by a whole step, so an excess below this is only rounding
 */
record Residual(Smooth value, double from, double to, boolean thin, double noise, int[] variables, Smooth[] slopes) {

    /** Rows are scaled, so a smaller excess is only rounding. */
    private static final double NEGLIGIBLE = 1e-11;

    static Residual of(Application application) {
        CurveEquation equation = new CurveEquation(application);
        return new Residual(equation::residual, 0, 0, false, 0, new int[] {equation.x(), equation.y()}, new Smooth[] {
            equation::slope, point -> -1
        });
    }

    static Residual of(Row row, Problem problem) {
        Rational side = row.nearerSide();
        Map<Integer, Polynomial> gradient = row.body().gradient();
        gradient.keySet().removeIf(j -> problem.variable(j).integer());
        return new Residual(
                Smooth.of(row.residual()),
                row.lower() == null
                        ? Double.NEGATIVE_INFINITY
                        : row.lower().subtract(side).doubleValue(),
                row.upper() == null
                        ? Double.POSITIVE_INFINITY
                        : row.upper().subtract(side).doubleValue(),
                row.isThin() && row.isRange(),
                gradient.isEmpty() ? row.body().commonDivisor().doubleValue() / 2 : 0,
                gradient.keySet().stream().mapToInt(Integer::intValue).toArray(),
                gradient.values().stream().map(Smooth::of).toArray(Smooth[]::new));
    }

    /** How far the row is above its upper side or, negative, below its lower. A thin range that is missed is measured from its middle. */
    double excess(double[] x) {
        double at = value.preciseValue(x);
        double excess = at < from - noise ? at - from : at <= to + noise ? 0 : at - to;
        return thin && excess != 0 ? at - (from + to) / 2 : excess;
    }

    /** The same row with its sides moved inward, if they leave room for that. */
    Residual inset(double by) {
        return to - from > 4 * by ? new Residual(value, from + by, to - by, false, noise, variables, slopes) : this;
    }

    double sensitivity(double[] x, IntToDoubleFunction moves) {
        double sum = 0;
        for (int k = 0; k < variables.length; k++) {
            sum += Math.abs(slopes[k].preciseValue(x)) * moves.applyAsDouble(variables[k]);
        }
        return sum;
    }

    /** By what share of {@code moves} the variables must move to meet it; at most 1. */
    double miss(double[] x, double[] moves) {
        double excess = Math.abs(excess(x));
        double sensitivity = excess == 0 ? 0 : sensitivity(x, j -> moves[j]);
        return excess < NEGLIGIBLE ? 0 : excess < sensitivity ? excess / sensitivity : 1;
    }
}
