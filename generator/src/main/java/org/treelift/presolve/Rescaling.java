package org.treelift.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.treelift.numeric.interval.Box;
import org.treelift.problem.Constraint;
import org.treelift.problem.Monomial;
import org.treelift.problem.Objective;
import org.treelift.problem.OracleConstraint;
import org.treelift.problem.Polynomial;
import org.treelift.problem.Problem;
import org.treelift.problem.Rational;
import org.treelift.problem.Row;
import org.treelift.problem.Variable;

/**
 * A problem in units that suit floating point. Each variable is x = offset + 2^exponent·u, and each row is multiplied
 * by a power of two. The change is exact, keeps the objective's value, and leaves a well-scaled problem as it is.
 * The arguments and results of functions keep their units.
 */
public final class Rescaling {
    /** Variables between these powers of two keep their units, since the solvers' own scaling copes with them. */
    private static final int SMALL_VARIABLE = -10;

    private static final int LARGE_VARIABLE = 13;

    /** Likewise for the largest term of a row. */
    private static final int SMALL_ROW = -10;

    private static final int LARGE_ROW = 26;

    /** With a larger change of units, the ends of a tiny range would underflow on the way back. */
    private static final int MAX_EXACT_EXPONENT = 60;

    private final List<Rational> offsets;
    private final int[] exponents;
    private final double[] sizes;
    private final Box declaredBox;
    private final Problem problem;

    /** Throws {@link Infeasible} if propagation, which is sharper after a shift, proves that. */
    public Rescaling(Problem declared, Problem presolved) {
        this(declared, presolved, true);
    }

    /** With no offsets, so that each range is exactly one of the given problem, and nothing is deduced. */
    public static Rescaling byPowersOfTwo(Problem declared, Problem presolved) {
        return new Rescaling(declared, presolved, false);
    }

    private Rescaling(Problem declared, Problem presolved, boolean shifting) {
        declaredBox = Box.of(declared.variables());
        BitSet kept = new BitSet();
        presolved
                .applications()
                .forEach(application -> Arrays.stream(application.scope()).forEach(kept::set));
        offsets = shifting ? Offsets.of(declared, presolved, kept) : List.of();
        Problem shifted = shifted(presolved);
        if (offsets.stream().anyMatch(offset -> offset.signum() != 0)) {
            shifted = Presolve.of(shifted);
        }
        sizes = Equilibration.sizes(shifted);
        exponents = new int[sizes.length];
        for (int j = 0; j < sizes.length; j++) {
            boolean awkward = sizes[j] < SMALL_VARIABLE || sizes[j] > LARGE_VARIABLE;
            exponents[j] = awkward && !presolved.variable(j).integer() && !kept.get(j) ? (int) Math.round(sizes[j]) : 0;
            exponents[j] =
                    shifting ? exponents[j] : Math.max(-MAX_EXACT_EXPONENT, Math.min(MAX_EXACT_EXPONENT, exponents[j]));
        }
        problem = scaled(shifted);
    }

    private Rescaling(Problem problem, double[] sizes) {
        this.problem = problem;
        this.sizes = sizes;
        declaredBox = Box.of(problem.variables());
        offsets = List.of();
        exponents = new int[sizes.length];
    }

    /** No change at all, for a variant of the rescaled problem that is to be taken as the model. */
    public Rescaling identityOn(Problem variant) {
        return new Rescaling(
                variant,
                IntStream.range(0, sizes.length)
                        .mapToDouble(j -> sizes[j] - exponents[j])
                        .toArray());
    }

    /** The presolved problem in the new units. */
    public Problem problem() {
        return problem;
    }

    /** The same change for that problem with rows split. The partial sums keep their units. */
    public Problem apply(Problem split) {
        Problem changed = applyWithoutPresolve(split);
        List<Variable> variables = new ArrayList<>(problem.variables());
        variables.addAll(changed.variables()
                .subList(variables.size(), changed.variables().size()));
        return changed.withVariables(variables);
    }

    /** The same change for any problem on these variables, whose bounds stay its own. */
    public Problem applyWithoutPresolve(Problem given) {
        return scaled(shifted(given));
    }

    /** The bounds before presolve, in the model's units. */
    public Box declaredBox() {
        return declaredBox;
    }

    /** About how large a variable is in the new units. */
    public double size(int j) {
        return StrictMath.pow(2, sizes[j] - exponents[j]);
    }

    public double[] toModel(double[] point) {
        double[] model = new double[point.length];
        Arrays.setAll(
                model,
                j -> isShifted(j) ? exactlyInModel(j, point[j]).doubleValue() : Math.scalb(point[j], exponents[j]));
        return model;
    }

    /** One end of a range in the model's units, rounded outward. */
    public double endInModel(int j, double end, boolean upper) {
        if (!isShifted(j) && exponents[j] == 0) {
            return end;
        }
        return upper
                ? exactlyInModel(j, end).roundedUp()
                : exactlyInModel(j, end).roundedDown();
    }

    /** One end of a range in the new units, rounded outward. */
    public double endFromModel(int j, double end, boolean upper) {
        if (!isShifted(j) && exponent(j) == 0) {
            return end;
        }
        Rational exact = Rational.exactly(end).subtract(offset(j)).multiply(power(-exponent(j)));
        return upper ? exact.roundedUp() : exact.roundedDown();
    }

    /** A variable of the model as a function of the new one. */
    public Polynomial inNewUnits(int j) {
        return Polynomial.of(power(exponent(j)), Monomial.of(j)).plus(Polynomial.constant(offset(j)));
    }

    public double[] fromModel(double[] model) {
        double[] point = new double[model.length];
        for (int j = 0; j < point.length; j++) {
            double moved = isShifted(j)
                    ? Rational.decimal(model[j]).subtract(offset(j)).doubleValue()
                    : model[j];
            point[j] = Math.scalb(moved, -exponents[j]);
        }
        return point;
    }

    private Rational exactlyInModel(int j, double u) {
        return Rational.exactly(u).multiply(power(exponents[j])).add(offset(j));
    }

    private boolean isShifted(int j) {
        return offset(j).signum() != 0;
    }

    public Rational offset(int j) {
        return j < offsets.size() ? offsets.get(j) : Rational.ZERO;
    }

    public int exponent(int j) {
        return j < exponents.length ? exponents[j] : 0;
    }

    private static Rational power(long exponent) {
        return exponent == 0 ? Rational.ONE : Rational.of(2).pow(Math.toIntExact(exponent));
    }

    private Problem shifted(Problem given) {
        UnaryOperator<Polynomial> change =
                body -> Arrays.stream(body.variables()).anyMatch(this::isShifted)
                        ? body.substitute(j -> Polynomial.variable(j).plus(Polynomial.constant(offset(j))))
                        : body;
        return changed(
                given,
                (j, end) -> end.subtract(offset(j)),
                change,
                row -> row.withBody(change.apply(row.body())),
                oracle -> oracle.shiftedBy(this::offset));
    }

    private Problem scaled(Problem given) {
        double[] allSizes = Arrays.copyOf(sizes, given.variables().size());
        return changed(
                given,
                (j, end) -> end.multiply(power(-exponent(j))),
                body -> scaled(body, 0),
                row -> scaled(row, allSizes),
                oracle -> oracle);
    }

    private Row scaled(Row row, double[] allSizes) {
        double largest = row.body().terms().stream()
                .mapToDouble(term -> Equilibration.size(term, allSizes))
                .max()
                .orElse(0);
        long exponent = largest < SMALL_ROW || largest > LARGE_ROW ? -Math.round(largest) : 0;
        return new Row(
                row.name(),
                row.lower() == null ? null : row.lower().multiply(power(exponent)),
                scaled(row.body(), exponent),
                row.upper() == null ? null : row.upper().multiply(power(exponent)),
                row.origin());
    }

    private Polynomial scaled(Polynomial body, long rowExponent) {
        Polynomial.Sum sum = new Polynomial.Sum();
        for (Polynomial.Term term : body.terms()) {
            long exponent = rowExponent;
            for (int k = 0; k < term.monomial().size(); k++) {
                exponent += (long) term.monomial().power(k)
                        * exponent(term.monomial().variable(k));
            }
            sum.add(term.coefficient().multiply(power(exponent)), term.monomial());
        }
        return sum.build();
    }

    private static Problem changed(
            Problem given,
            BiFunction<Integer, Rational, Rational> end,
            UnaryOperator<Polynomial> cost,
            UnaryOperator<Row> row,
            UnaryOperator<OracleConstraint> oracle) {
        Objective objective = given.objective();
        return given.withVariables(IntStream.range(0, given.variables().size())
                        .mapToObj(j -> given.variable(j)
                                .within(
                                        end.apply(j, given.variable(j).min()),
                                        end.apply(j, given.variable(j).max())))
                        .toList())
                .withConstraints(given.constraints().stream()
                        .map(constraint ->
                                constraint.<Constraint>matchFlat(row::apply, oracle::apply, application -> application))
                        .toList())
                .withObjective(new Objective(
                        objective.name(), objective.sense(), cost.apply(objective.body()), objective.origin()))
                .withSource(null);
    }
}
